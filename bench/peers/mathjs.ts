// The literal reference as a peer: dense mathjs matrices, one trial at a time.
import { add, type Matrix, matrix, multiply, version } from 'mathjs';
import type { Chain } from '../../src/chain/chain.js';
import { symbolDistance } from '../../src/chain/trials.js';
import { complexChannel } from '../../src/codes/rank/complex.js';
import { normal, type Random, randomIndex } from '../../src/core/random.js';
import { library, loadReference } from '../built.js';
import { batchTrials, type Peer, type PeerJob, type PeerRun } from './job.js';
import { literalOf } from './literal.js';

const { blockMatrices } = await loadReference();
const WARM_UP_MS = 300;

/** Draws one link for each antenna. Returns what makes a channel of them with fresh shadowing. */
function openBatch(
  { code, model, observation, settings }: Chain,
  random: Random,
): () => number[][] {
  const antennas = Array.from({ length: code.tx });
  if (!model?.clusters) {
    const part = (): number => Math.SQRT1_2 * normal(random);
    return () => antennas.map(() => [...complexChannel([[{ re: part(), im: part() }]])]);
  }
  const links = antennas.map(() => [
    ...library.branchGains(
      library.drawLink(model, random, { shadowingDb: 0 }),
      observation.frontEnd,
    ),
  ]);
  return () =>
    links.map(
      (gains) =>
        multiply(10 ** (((settings.shadowing ?? 0) * normal(random)) / 20), gains) as number[],
    );
}

function run(job: PeerJob): PeerRun {
  const { chain, sigma } = job;
  const { code, setup } = chain;
  const { codewords, openings, decide } = literalOf(chain);
  const random = library.createRandom(job.seed, 'mathjs');
  // It is so slow that a batch has one link in each pool.
  const trials = batchTrials({ ...job, pool: 1 });

  function signal(word: number, codeword: Matrix, gains: number[][]): Matrix {
    if (!code.complex) return multiply(codeword, matrix(gains));
    const outputs = library.transmit(code, [code.codeword(word)], gains.flat());
    return blockMatrices(code, outputs, setup.branches)[0];
  }

  function runTrial(gains: number[][]): number {
    const sent = randomIndex(random, code.size);
    const state = openings ? randomIndex(random, openings.length) : 0;
    const blocks = [...(openings ? [openings[state]] : []), codewords[(state + sent) % code.size]]
      .map((codeword) => signal(sent, codeword, gains))
      .map((block) =>
        add(
          block,
          block.map(() => sigma * normal(random)),
        ),
      );
    return symbolDistance(code, sent, decide(blocks, gains.flat()));
  }

  function runBatch(): number {
    const drawSet = openBatch(chain, random);
    let errors = 0;
    for (let trial = 0; trial < trials; trial++) errors += runTrial(drawSet());
    return errors;
  }

  const warm = performance.now() + WARM_UP_MS;
  while (performance.now() < warm) runTrial(openBatch(chain, random)());
  const errors: number[] = [];
  const started = performance.now();
  while (performance.now() - started < 1000 * job.seconds) errors.push(runBatch());
  return { seconds: (performance.now() - started) / 1000, batchTrials: trials, errors };
}

export const mathjsPeer: Peer = { name: 'mathjs', version, slow: true, run };
