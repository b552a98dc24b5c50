// The cluster kernel against the plain models: its time for a link, and the links' lower tail.
import { processOf } from '../src/channel/clusters.js';
import { channelModel } from '../src/channel/models.js';
import { alignResponse } from '../src/channel/response.js';
import { createRandom } from '../src/core/random.js';
import { loadClusters } from '../src/kernels/channels.js';
import { Kernels } from '../src/kernels/instance.js';
import { LinkStore } from '../src/kernels/links.js';
import { branchGains, combOf, type FrontEnd } from '../src/receiver/front-end.js';
import { figure, printTable, printText } from './report.js';
import type { BenchOptions } from './section.js';

const CASES: readonly (readonly [string, FrontEnd])[] = [
  ['cm1', { fingers: 6 }],
  ['cm2', { fingers: 6 }],
  ['cm2', { windowNs: 5 }],
  ['4a-cm1', { fingers: 6 }],
  ['4a-cm2', { fingers: 6 }],
  ['4a-cm3', { fingers: 6 }],
  ['4a-cm6', { fingers: 6 }],
  ['4a-cm9', { fingers: 6 }],
];
const CALL = 1024;
const KERNEL_SECONDS = 0.5;
const PLAIN_SECONDS = 3;
/** The shares of the weakest links that are compared. */
const TAILS = [0.5, 0.1, 0.01, 0.001];
const SIGMAS = 4;
/** A smaller count is too far from normal for that. */
const FEWEST_IN_TAIL = 10;

/** Calls `step` for this much processor time. It returns its links; this, the nanoseconds for one. */
function timeLinks(seconds: number, step: () => number): number {
  const start = process.cpuUsage();
  let links = 0;
  while (process.cpuUsage(start).user < 1e6 * seconds) links += step();
  return (1e3 * process.cpuUsage(start).user) / links;
}

function measure(name: string, frontEnd: FrontEnd, length: number): string[] {
  const model = channelModel(name);
  const clusters = processOf(model);
  if (!clusters) throw new Error(`${name} has no kernel`);
  const kernels = new Kernels();
  const comb = combOf(frontEnd);
  const { aimAt } = loadClusters(kernels, clusters, true, comb, [0]);
  const links = new LinkStore(kernels, CALL, comb.count);
  const random = createRandom('rays', name);
  kernels.seed(random);
  const drawn = new Float32Array(CALL * Math.ceil(1000 * length));
  for (let at = 0; at < drawn.length; at += CALL)
    drawn.set(links.drawClusters(0, CALL).energies, at);
  drawn.sort();
  const edges = TAILS.map((share) => drawn[Math.round(share * drawn.length)]);
  const [whole, biased] = [0, edges[2]].map((weak) => {
    aimAt?.(weak);
    return timeLinks(KERNEL_SECONDS * length, () => links.drawClusters(0, CALL).energies.length);
  });
  kernels.release();

  const energies: number[] = [];
  const plain = timeLinks(PLAIN_SECONDS * length, () => {
    for (let i = 0; i < 32; i++) {
      const gains = branchGains(alignResponse(model.draw(random)), frontEnd);
      energies.push(gains.reduce((sum, gain) => sum + gain * gain, 0));
    }
    return 32;
  });
  const scores = TAILS.map((share, i) => {
    if (share * energies.length < FEWEST_IN_TAIL) return 0;
    const below = energies.filter((energy) => energy < edges[i]).length / energies.length;
    const variance = share * (1 - share) * (1 / energies.length + 1 / drawn.length);
    return Math.abs(below - share) / Math.sqrt(variance);
  });
  if (Math.max(...scores) > SIGMAS) throw new Error(`the kernel's ${name} has another lower tail`);
  const receiver = 'fingers' in frontEnd ? `L = ${frontEnd.fingers}` : `${frontEnd.windowNs} ns`;
  const figures = [whole, biased, plain, energies.length].map(figure);
  return [`${name}, ${receiver}`, ...figures, Math.max(...scores).toFixed(1)];
}

export async function benchRays({ length, full }: BenchOptions): Promise<void> {
  printTable(
    ['link', 'kernel, ns', 'biased, ns', 'plain, ns', 'plain links', 'largest difference'],
    CASES.map(([name, frontEnd]) => measure(name, frontEnd, full ? 5 : length)),
  );
  printText(
    'Processor time for each link. The bias aims at the weakest hundredth.',
    `The difference is in standard errors, of the shares below the quantiles ${TAILS.join(', ')} of the captured energy, where they hold ${FEWEST_IN_TAIL} plain links.`,
  );
}
