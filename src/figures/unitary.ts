// Abou-Rjeily, "Unitary Space-Time Pulse Position Modulation for Differential Unipolar MIMO IR-UWB
// Communications", section VI.
import { alamoutiCode } from '../codes/baselines/alamouti.js';
import { repetitionCode } from '../codes/baselines/repetition.js';
import { energyCode } from '../codes/energy/code.js';
import { rateOneCode } from '../codes/rate-one/code.js';
import { unitaryCode } from '../codes/unitary/code.js';
import { type Code, rateOf } from '../core/code.js';
import type { Series } from '../plot/chart.js';
import type { Scenario } from '../scenario/scenario.js';
import {
  type ClaimRecipe,
  type GainClaim,
  gainClaim,
  HIGH_SNR_TARGET,
  rateClaim,
} from './claim.js';
import {
  defineFigure,
  type Figure,
  highestRate,
  normalisedRate,
  rateChart,
  rateSeries,
} from './figure.js';
import { fingerSweep } from './unitary-fingers.js';

function rates(): Figure {
  const series = (): Series[] =>
    [2, 3, 4, 5].map((tx) => rateSeries(`P = ${tx}`, 2, (ppm) => unitaryCode({ tx, ppm })));
  return defineFigure({
    name: 'unitary-2',
    title: 'Unitary code: normalised rate',
    draw: () => rateChart(series()),
    claims: [
      rateClaim('normalised rate, P = 2, M = 2', 'about', 1, () =>
        normalisedRate(unitaryCode({ tx: 2, ppm: 2 })),
      ),
      rateClaim('highest normalised rate', 'about', 1, () => highestRate(series())),
    ],
  });
}

function antennas(): Figure {
  const withBound = (tx: number, snr: string): Scenario[] => [
    { label: `${tx}×1`, tx, snr },
    { label: `${tx}×1, bound`, tx, snr, estimate: 'bound' },
  ];
  const estimate = 'simulation';
  return defineFigure({
    name: 'unitary-3',
    title: 'Unitary code, 8-PPM, L = 4',
    shared: { code: 'unitary', ppm: 8, fingers: 4 },
    scenarios: [...withBound(1, '16:2:42'), ...withBound(2, '16:2:36'), ...withBound(4, '16:2:30')],
    claims: [
      gainClaim({
        quantity: '4×1 over 1×1',
        paper: 9,
        of: { tx: 4, estimate },
        over: { tx: 1, estimate },
        at: 1e-3,
      }),
    ],
  });
}

function decoders(tx: number, mlSnr: string, simplifiedSnr: string): Scenario[] {
  const link = { tx, rx: tx };
  return [
    { label: `${tx}×${tx}, ML`, ...link, snr: mlSnr },
    { label: `${tx}×${tx}, simplified`, ...link, decoder: 'simplified', snr: simplifiedSnr },
  ];
}

function binaryDecoders(): Figure {
  const loss = (tx: number, paper: number): ClaimRecipe =>
    gainClaim({
      quantity: `${tx}×${tx}, ML over simplified`,
      paper,
      of: { tx, decoder: 'ml' },
      over: { tx, decoder: 'simplified' },
      at: 1e-4,
    });
  return defineFigure({
    name: 'unitary-5',
    title: 'Unitary code, 2-PPM, L = 5: ML and simplified decoders',
    shared: { code: 'unitary', ppm: 2, fingers: 5, precision: 0.15 },
    scenarios: [
      ...decoders(2, '10:2:26', '10:2:30'),
      { label: '2×2, joint', tx: 2, rx: 2, decoder: 'joint', snr: '10:2:26' },
      ...decoders(3, '10:2:20,21', '10:2:20,21'),
      ...decoders(4, '10:2:16,17,18,19', '10:2:16,17,18,18.75'),
    ],
    claims: [
      loss(2, 1.8),
      gainClaim({
        quantity: '2×2, ML over joint',
        paper: 1.8,
        of: { tx: 2, decoder: 'ml' },
        over: { tx: 2, decoder: 'joint' },
        at: 1e-4,
        standIn: true,
      }),
      loss(3, 0.4),
      loss(4, 0.5),
    ],
  });
}

function octalDecoders(): Figure {
  return defineFigure({
    name: 'unitary-6',
    title: 'Unitary code, 8-PPM, L = 5: ML and simplified decoders',
    shared: { code: 'unitary', ppm: 8, fingers: 5, precision: 0.2 },
    scenarios: [
      ...decoders(2, '10:2:26', '10:2:26'),
      ...decoders(3, '10:2:20', '10:2:18,19'),
      ...decoders(4, '10:2:18', '10:2:16,17'),
    ],
  });
}

function otherCodes(): Figure {
  const shape = { tx: 2, ppm: 4 };
  const ranking = (of: string, over: string): GainClaim => ({
    quantity: `${of} over ${over}`,
    of: { code: of },
    over: { code: over },
    at: HIGH_SNR_TARGET,
  });
  const bits = (code: Code, paper: number): ClaimRecipe =>
    rateClaim(`bits a duration, ${code.name}`, 'about', paper, () => rateOf(code));
  return defineFigure({
    name: 'unitary-7',
    title: 'Five codes, 2×1, 4-PPM, L = 6',
    shared: { ...shape, fingers: 6, snr: '12:2:34' },
    scenarios: [
      { label: 'unitary', code: 'unitary' },
      { label: 'energy, earlier book', code: 'energy', codebook: 'baseline', snr: '12:2:36' },
      { label: 'rate-one (coherent)', code: 'rate-one', snr: '12:2:28' },
      { label: 'repetition', code: 'repetition' },
      { label: 'Alamouti (our stand-in)', code: 'alamouti' },
    ],
    claims: [
      gainClaim({ ...ranking('alamouti', 'unitary'), paper: 1.2, standIn: true }),
      gainClaim(ranking('rate-one', 'unitary')),
      gainClaim(ranking('unitary', 'repetition')),
      gainClaim(ranking('unitary', 'energy')),
      bits(unitaryCode(shape), 1.5),
      bits(energyCode({ ...shape, codebook: 'baseline' }), 0.7925),
      bits(rateOneCode(shape), 2),
      bits(repetitionCode(shape), 1),
      bits(alamoutiCode(shape), 2),
    ],
  });
}

function correlated(): Figure {
  // Nothing ties these two to the paper's 10 cm and 5 cm.
  const [far, near] = [0.3, 0.6];
  const spaced = (tx: number, snr: string): Scenario[] =>
    [far, near].map((correlation) => ({
      label: `${tx}×1, ρ = ${correlation}`,
      tx,
      correlation,
      snr,
    }));
  return defineFigure({
    name: 'unitary-8',
    title: "Unitary code, 2-PPM, L = 10: bound on ppm-stc's own correlated CM2, not Kunisch–Pamp",
    shared: { code: 'unitary', ppm: 2, fingers: 10, estimate: 'bound', precision: 0.2 },
    scenarios: [
      { label: '1×1', tx: 1, snr: '16:2:38' },
      ...spaced(2, '16:2:36'),
      ...spaced(3, '16:2:34'),
    ],
    claims: [
      gainClaim({
        quantity: `2×1, wider spacing (ours: ρ = ${far} over ${near})`,
        paper: 0.75,
        of: { tx: 2, correlation: far },
        over: { tx: 2, correlation: near },
        at: 1e-6,
        standIn: true,
      }),
    ],
  });
}

export function unitaryFigures(): Figure[] {
  return [
    rates(),
    antennas(),
    fingerSweep(),
    binaryDecoders(),
    octalDecoders(),
    otherCodes(),
    correlated(),
  ];
}
