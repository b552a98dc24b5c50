// Abou-Rjeily and Belfiore, "A Rate-1 2×2 Space-Time Code without any Constellation Extension for
// TH-UWB Communication Systems with PPM", section V.
import { resultChart } from '../plot/result.js';
import type { Scenario } from '../scenario/scenario.js';
import { gainClaim, USUAL_TARGET } from './claim.js';
import { defineFigure, type Figure } from './figure.js';

function withInterference(): Figure {
  const link = (tx: number, ppm: number, snr: string): Scenario => ({
    label: `${tx}×1, M = ${ppm}`,
    tx,
    ppm,
    snr,
  });
  return defineFigure({
    name: 'rate-one-1',
    title: 'Rate-one code, L = 5, slots that interfere (δ = 0.5 ns)',
    shared: { code: 'rate-one', fingers: 5, slot: 0.5, precision: 0.2 },
    scenarios: [
      link(1, 2, '6:2:30'),
      link(2, 2, '6:2:26'),
      link(1, 4, '6:2:26'),
      link(2, 4, '6:2:22'),
      link(1, 8, '6:2:22'),
      link(2, 8, '6:2:18'),
    ],
  });
}

function withoutInterference(): Figure {
  const link = (tx: number, rx: number, fingers: number, snr: string): Scenario => ({
    label: `${tx}×${rx}, L = ${fingers}`,
    tx,
    rx,
    fingers,
    snr,
  });
  const over = { tx: 1, fingers: 15 };
  return defineFigure({
    name: 'rate-one-2',
    title: 'Rate-one code, 2-PPM, linear decoder',
    shared: { code: 'rate-one', ppm: 2, decoder: 'linear' },
    scenarios: [
      link(1, 1, 1, '6:2:30'),
      link(2, 1, 1, '6:2:30'),
      link(2, 2, 1, '6:2:24'),
      link(1, 1, 15, '6:2:28'),
      link(2, 1, 15, '6:2:24'),
      link(2, 2, 15, '6:2:18'),
    ],
    draw: (curves) => resultChart({ curves }, { rate: 'ber' }),
    claims: [
      gainClaim({
        quantity: '2×1 over 1×1 with L = 15',
        paper: 3,
        of: { tx: 2, rx: 1, fingers: 15 },
        over,
        at: 1e-3,
        rate: 'ber',
      }),
      gainClaim({
        quantity: '2×2 (L = 1) over 1×1 (L = 15)',
        of: { tx: 2, rx: 2, fingers: 1 },
        over,
        at: USUAL_TARGET,
        rate: 'ber',
      }),
    ],
  });
}

export function rateOneFigures(): Figure[] {
  return [withInterference(), withoutInterference()];
}
