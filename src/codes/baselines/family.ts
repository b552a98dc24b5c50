import type { Family } from '../family.js';
import { unitaryFamily } from '../unitary/family.js';
import { alamoutiCode } from './alamouti.js';
import { repetitionCode } from './repetition.js';
import { simultaneousCode } from './simultaneous.js';
import { spatialCode } from './spatial.js';

// The unitary paper compares its code with these two, so they share its settings and its Rake.

export const repetitionFamily: Family = {
  ...unitaryFamily,
  name: 'repetition',
  summary: 'baseline: each antenna in turn sends the same differential symbol',
  create: repetitionCode,
};

export const alamoutiFamily: Family = {
  ...unitaryFamily,
  name: 'alamouti',
  summary: 'baseline: differential Alamouti on PPM, with pulses of varying sign and amplitude',
  create: alamoutiCode,
  notes: ({ tx }) =>
    tx === 1
      ? []
      : [
          'This Alamouti code stands in for the one in the unitary paper, which gives no equations.',
        ],
};

export const simultaneousFamily: Family = {
  name: 'simultaneous',
  summary: 'optical baseline: all lasers send the same slot at once',
  takes: ['tx', 'ppm'],
  frontEnd: { fingers: 1 },
  channel: 'optical-lognormal',
  complete: ({ tx = 2, ppm = 4 }) => ({ tx, ppm }),
  create: simultaneousCode,
};

export const spatialFamily: Family = {
  ...simultaneousFamily,
  name: 'spatial',
  summary: 'optical baseline: one laser pulses, and its index carries more bits',
  create: spatialCode,
  notes: ({ tx }) =>
    tx === 1
      ? []
      : [
          'The spatial code tells lasers apart by their links alone, and fails where two are alike.',
        ],
};
