import { Bench } from 'tinybench';
import { timedRun } from '../src/analysis/timing.js';
import { createWorkload } from '../src/analysis/workload.js';
import { cyclicBuffer, cyclicShapeOf, loadCyclic } from '../src/codes/differential/cyclic.js';
import { FAMILIES } from '../src/codes/table.js';
import { unitaryCode } from '../src/codes/unitary/code.js';
import type { Code } from '../src/core/code.js';
import { operationsToTable } from '../src/formats/operations.js';
import { alignColumns } from '../src/formats/table.js';
import { platform } from '../src/node/platform.js';
import { reportOperations, type Timer } from '../src/run/operations.js';
import type { Scenario } from '../src/scenario/scenario.js';

/** Each family's default link, and links for what that leaves out: runs, the FFT, `linear`. */
const SCENARIOS: readonly Scenario[] = [
  ...FAMILIES.map(({ name }) => ({ code: name })),
  { code: 'unitary', tx: 4, ppm: 8, fingers: 4 },
  { code: 'scalable', theta: 3 },
  { code: 'rate-one', ppm: 2 },
];

/** The fastest run of each, in nanoseconds: the one that other processes disturbed least. */
function fastest(...runs: (() => void)[]): number[] {
  const bench = new Bench({
    time: 150,
    warmupTime: 100,
    iterations: 5,
    warmupIterations: 5,
    throws: true,
  });
  for (const [i, run] of runs.entries()) bench.add(String(i), run);
  return bench.runSync().map(({ result }) => {
    if (result.state !== 'completed') throw new Error(`A benchmark ended as ${result.state}`);
    return result.latency.min * 1e6;
  });
}

const timeWithTinybench: Timer = (code, options) => {
  const { run, blocks } = timedRun(code, options);
  return fastest(run)[0] / blocks;
};

/** The unitary code's direct rule with its arithmetic written out. */
function inlinedDecider(
  code: Code,
  branches: number,
): (y: Float64Array, words: Int32Array) => void {
  const shape = cyclicShapeOf(code);
  const blocks = [cyclicBuffer(shape, branches), cyclicBuffer(shape, branches)];
  const length = shape.cells * branches;
  return (received, words) => {
    loadCyclic(shape, received, 0, blocks[0]);
    for (let t = 1; t <= words.length; t++) {
      const earlier = blocks[(t - 1) & 1];
      const later = blocks[t & 1];
      loadCyclic(shape, received, t, later);
      let largest = Number.NEGATIVE_INFINITY;
      for (let z = 0; z < shape.cells; z++) {
        let sum = 0;
        for (let i = 0, j = z * branches; i < length; i++, j++) sum += earlier[i] * later[j];
        if (sum > largest) {
          largest = sum;
          words[t - 1] = z;
        }
      }
    }
  };
}

function overheadRow(tx: number, ppm: number, branches: number): string[] {
  const code = unitaryCode({ tx, ppm });
  const { decider, draw } = createWorkload(code, { decoder: 'direct', branches });
  const { received, words, channel } = draw(100);
  const inlined = inlinedDecider(code, branches);
  const ownWords = new Int32Array(words.length);
  const runs = [() => decider.decide(received, words, channel), () => inlined(received, ownWords)];
  // They take turns, so that a busy spell of the machine does not fall on one alone.
  const times = fastest(...runs, ...runs, ...runs);
  const [through, written] = [0, 1].map((run) =>
    Math.min(...times.filter((_, i) => i % 2 === run)),
  );
  if (words.join() !== ownWords.join()) throw new Error('The inlined loop decides differently');
  const microseconds = [through, written].map((time) => (time / words.length / 1000).toFixed(2));
  return [`${tx}, ${ppm}, ${branches}`, ...microseconds, (through / written).toFixed(2)];
}

/** Prints the counts, formulas and time of every decoder, and what `Arithmetic` costs. */
export async function benchOperations(): Promise<void> {
  const overhead = [overheadRow(2, 4, 6), overheadRow(4, 8, 4)];
  const report = await reportOperations(SCENARIOS, platform, timeWithTinybench);
  console.log(operationsToTable(report));
  console.log('The unitary direct rule, through plainArithmetic and with its loops written out:');
  console.log(alignColumns([['P, M, QL', 'through, µs', 'written out, µs', 'ratio'], ...overhead]));
}
