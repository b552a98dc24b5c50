// Section IV of the paper on the scalable differential code. Every curve uses the corrected
// decoder, since the printed one fails without noise for Θ > 1.
import { scalableCode } from '../codes/scalable/code.js';
import type { Series } from '../plot/chart.js';
import type { Scenario } from '../scenario/scenario.js';
import { type ClaimRecipe, gainClaim, HIGH_SNR_TARGET, rateClaim, USUAL_TARGET } from './claim.js';
import { defineFigure, type Figure, highestRate, rateChart, rateSeries } from './figure.js';

function rates(): Figure {
  const series = (...thetas: number[]): Series[] =>
    thetas.map((theta) =>
      rateSeries(`Θ = ${theta}`, theta + 1, (ppm) => scalableCode({ ppm, theta })),
    );
  return defineFigure({
    name: 'scalable-1',
    title: 'Scalable code: normalised rate',
    draw: () => rateChart(series(1, 2, 3, 4, 5)),
    claims: [
      rateClaim('highest normalised rate, Θ = 1', 'about', 1, () => highestRate(series(1))),
      rateClaim('highest normalised rate, Θ > 1', 'above', 1, () =>
        highestRate(series(2, 3, 4, 5)),
      ),
    ],
  });
}

function antennas(): Figure {
  const link = (tx: number, rx: number, snr: string): Scenario => ({
    label: `${tx}×${rx}`,
    tx,
    rx,
    snr,
  });
  const secondAntenna = (rx: number, paper: number, at: number): ClaimRecipe =>
    gainClaim({
      quantity: `2×${rx} over 1×${rx}`,
      paper,
      of: { tx: 2, rx },
      over: { tx: 1, rx },
      at,
    });
  return defineFigure({
    name: 'scalable-2',
    title: 'Scalable code, 2-PPM, Ti = 1 ns',
    shared: { code: 'scalable', ppm: 2, window: 1 },
    scenarios: [
      link(1, 1, '10:2:34'),
      link(2, 1, '10:2:34'),
      link(1, 2, '10:2:32'),
      link(2, 2, '10:2:26'),
    ],
    claims: [secondAntenna(1, 4.5, 1e-2), secondAntenna(2, 4, 1e-3)],
  });
}

/** One antenna, and then Θ = 1, 2, …, each up to its own SNR. */
function scales(singleSnr: string, ...snrs: string[]): Scenario[] {
  return [
    { label: '1×1', tx: 1, snr: singleSnr },
    ...snrs.map((snr, i) => ({ label: `2×1, Θ = ${i + 1}`, tx: 2, theta: i + 1, snr })),
  ];
}

function lossOf(theta: number, paper: number, at: number): ClaimRecipe {
  const quantity = `Θ = ${theta - 1} over Θ = ${theta}`;
  return gainClaim({ quantity, paper, of: { theta: theta - 1 }, over: { theta }, at });
}

/** It goes after the printed encoder's curves, which the paper's claims then find first. */
function withoutCarry(theta: number, snr: string): Scenario {
  return { label: `2×1, Θ = ${theta}, no carry`, tx: 2, theta, carry: false, snr };
}

function lossWithoutCarry(paper: number, at: number): ClaimRecipe {
  const quantity = 'Θ = 1 over Θ = 2 without carry';
  const over = { theta: 2, carry: false };
  return gainClaim({ quantity, paper, of: { theta: 1 }, over, at, standIn: true });
}

export function scalableFigures(): Figure[] {
  return [
    rates(),
    antennas(),
    defineFigure({
      name: 'scalable-3',
      title: 'Scalable code, 3-PPM, Ti = 5 ns',
      shared: { code: 'scalable', ppm: 3, window: 5 },
      scenarios: [...scales('10:2:30', '10:2:26', '10:2:30'), withoutCarry(2, '10:2:28')],
      claims: [lossOf(2, 2, HIGH_SNR_TARGET), lossWithoutCarry(2, HIGH_SNR_TARGET)],
    }),
    defineFigure({
      name: 'scalable-4',
      title: 'Scalable code, 4-PPM, Ti = 10 ns',
      shared: { code: 'scalable', ppm: 4, window: 10 },
      scenarios: [
        ...scales('10:2:24', '10:2:22', '10:2:22', '10:2:22'),
        withoutCarry(2, '10:2:22'),
      ],
      claims: [
        lossOf(2, 1, USUAL_TARGET),
        lossWithoutCarry(1, USUAL_TARGET),
        lossOf(3, 0.3, USUAL_TARGET),
      ],
    }),
  ];
}
