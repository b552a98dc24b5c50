import { expect, it } from 'vitest';
import { type Scenario, simulate } from '../../dist/index.js';
import { type Figure, paperFigures } from '../../src/figures/index.js';
import { toleranceOf } from '../../src/figures/verdict.js';
import { documentedClaims } from './documented.js';

/** From a 95% interval to one of 99.9%. */
const WIDENING = 3.29 / 1.96;

/** For the curves that the claims need, by label, the two SNRs around the claim's error rate. */
const BRACKETS: Record<string, Record<string, number[]>> = {
  'rate-one-2': { '1×1, L = 15': [23, 25], '2×1, L = 15': [20, 22], '2×2, L = 1': [20.5, 22.5] },
  'unitary-5': {
    '3×3, ML': [19, 21],
    '3×3, simplified': [19.5, 21.1],
    '4×4, ML': [17, 18.5],
    '4×4, simplified': [17.5, 18.8],
  },
  'unitary-7': {
    unitary: [30, 32],
    'energy, earlier book': [32.5, 34.5],
    'rate-one (coherent)': [25, 27],
    repetition: [30.5, 32.5],
  },
  'scalable-2': { '1×1': [27, 30], '2×1': [24, 26], '1×2': [26, 28], '2×2': [22, 24] },
  'scalable-4': { '2×1, Θ = 2': [19, 21], '2×1, Θ = 3': [19.5, 21.5] },
  'energy-6': energyBrackets(2, [25, 26], [20.5, 21.5]),
  'energy-7': energyBrackets(2, [22.5, 23], [18, 18.5]),
  'energy-8': energyBrackets(3, [25, 26], [21.5, 22.5]),
  'energy-9': energyBrackets(3, [22.5, 23], [19, 19]),
};

/** Takes where the new and the earlier book's brackets start, for each number of receive antennas. */
function energyBrackets(tx: number, ...starts: number[][]): Record<string, number[]> {
  return Object.fromEntries(
    starts.flatMap((pair, i) =>
      pair.map((snr, book) => [`${tx}×${i + 1}, ${book ? 'earlier' : 'new'}`, [snr, snr + 2]]),
    ),
  );
}

const FINGER_POINTS: Scenario[] = [
  { tx: 1, fingers: [15, 45, 80], snr: 25 },
  { tx: 2, fingers: 10, snr: 25 },
  { tx: 3, fingers: 6, snr: 25 },
  { tx: [1, 2, 3], fingers: 45, snr: 28, precision: 0.2 },
];

function quickScenarios({ name, scenarios }: Figure): Scenario[] {
  if (name === 'unitary-4') return FINGER_POINTS.map((point) => ({ ...scenarios[0], ...point }));
  return scenarios.flatMap((scenario) => {
    const snr = BRACKETS[name]?.[scenario.label ?? ''];
    // Without importance sampling, each error at 1e-4 costs ten thousand decisions.
    return snr
      ? [{ ...scenario, snr, precision: scenario.decoder === 'simplified' ? 0.5 : 0.25 }]
      : [];
  });
}

const holding = (name: string): string[] =>
  documentedClaims(name).flatMap(([quantity, , , verdict]) =>
    verdict === 'agrees' ? quantity : [],
  );

for (const figure of paperFigures().filter(({ name }) => holding(name).length > 0)) {
  it(`bears out the claims about ${figure.name} that the manual says agree`, async () => {
    const scenarios = quickScenarios(figure).map((scenario) => ({ ...scenario, threads: 1 }));
    const result = scenarios.length > 0 ? await simulate(scenarios) : undefined;
    const claims = figure.claims(result);
    for (const quantity of holding(figure.name)) {
      const claim = claims.find((one) => one.quantity === quantity);
      if (!claim?.ours) throw new Error(`${quantity} was not measured: ${claim?.problem}`);
      const { value, low, high } = claim.ours;
      const [least, most] = toleranceOf(claim);
      if (claim.relation === 'above' || claim.unit === 'fingers') {
        expect(claim.verdict, quantity).toBe('agrees');
      }
      expect(value + WIDENING * (high - value), quantity).toBeGreaterThanOrEqual(least);
      expect(value - WIDENING * (value - low), quantity).toBeLessThanOrEqual(most);
      // A wide interval would meet any claim.
      if (claim.unit === 'dB') expect(high - low, quantity).toBeLessThan(1);
    }
  });
}
