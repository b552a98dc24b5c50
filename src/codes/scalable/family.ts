import type { Family } from '../family.js';
import { scalableCode } from './code.js';

export const scalableFamily: Family = {
  name: 'scalable',
  summary: 'differential, two antennas, runs of up to theta pulses',
  takes: ['tx', 'ppm', 'theta', 'carry'],
  frontEnd: { window: 5 },
  complete({ tx = 2, ppm = 4, theta = 1, carry }) {
    if (tx === 1) return { tx, ppm };
    return carry === false && theta > 1 ? { tx, ppm, theta, carry } : { tx, ppm, theta };
  },
  create: scalableCode,
  notes: ({ theta = 1, carry = true }) =>
    theta > 1 && carry
      ? [
          "At Θ > 1 the paper's encoder makes ml and glrt err without noise when one antenna's link is dead, so their curves end with the slope of one antenna; --no-carry (carry: false) has full diversity at the same rate.",
        ]
      : [],
};
