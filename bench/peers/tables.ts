// A job as text for numpy and IT++: the rule's name, then a name and its numbers on each line.
import type { Matrix } from 'mathjs';
import type { Chain } from '../../src/chain/chain.js';
import { symbolDistance } from '../../src/chain/trials.js';
import { DECAYS_KEPT, FADING_NEPERS } from '../../src/channel/ieee-3a.js';
import { cellCount } from '../../src/core/codeword.js';
import { combOf } from '../../src/receiver/front-end.js';
import { batchTrials, type PeerJob } from './job.js';
import { literalOf } from './literal.js';

/** A ray's outputs are looked up by its delay, rounded to a hundredth of the pulse's width. */
const STEP_NS = 0.005;

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);
const rowsOf = (matrix: Matrix): number[][] => matrix.toArray() as number[][];

/** A complex codeword, whose rows are real and imaginary parts in turn, acting on (Re h, Im h). */
function onRealGains(rows: number[][]): number[][] {
  return rows.map((row, i) => [...row, ...(i % 2 ? rows[i - 1] : rows[i + 1].map((x) => -x))]);
}

function channelTables({
  model,
  observation,
  settings,
}: Chain): Record<string, number[] | undefined> {
  const comb = combOf(observation.frontEnd);
  const tapsNs = range(comb.count).map((i) => comb.startNs + i * comb.spacingNs);
  const steps = Math.ceil((tapsNs[comb.count - 1] + comb.reachNs) / STEP_NS);
  const { clusters } = model ?? {};
  return {
    clusters: clusters && [
      ...[clusters.clusterRate, clusters.rayRate, clusters.clusterDecayNs, clusters.rayDecayNs],
      ...[FADING_NEPERS, DECAYS_KEPT],
    ],
    shadowing: [((settings.shadowing ?? 0) * Math.LN10) / 20],
    outputs: range(steps).flatMap((i) => tapsNs.map((tapNs) => comb.shape(tapNs - i * STEP_NS))),
    stepNs: [STEP_NS],
  };
}

/** Matrices go row by row. `distance` holds the symbol errors as [word sent][word decided]. */
export function jobText(job: PeerJob): string {
  const { code, setup } = job.chain;
  const { rule, codewords, openings, candidates } = literalOf(job.chain);
  const words = range(code.size);
  const tx = code.complex ? 2 * code.tx : code.tx;
  const tables = {
    sizes: [tx, cellCount(code), code.size, setup.branches, job.pool, batchTrials(job), job.seed],
    seconds: [job.seconds],
    sigma: [job.sigma],
    codewords: codewords.map(rowsOf).flatMap((rows) => (code.complex ? onRealGains(rows) : rows)),
    openings: openings?.flatMap(rowsOf),
    weights: candidates?.flatMap(({ weights }) => rowsOf(weights)),
    words: candidates?.map(({ word }) => word),
    distance: words.map((sent) => words.map((decided) => symbolDistance(code, sent, decided))),
    ...channelTables(job.chain),
  };
  const lines = Object.entries(tables).flatMap(([name, values]) =>
    values ? `${name} ${values.flat().join(' ')}` : [],
  );
  return [rule, ...lines].join('\n');
}
