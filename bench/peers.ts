// The same scenarios side by side, on one thread each.
import { symbolsPerBlock } from '../src/core/code.js';
import { type BenchLink, COMMON_ERRORS } from './links.js';
import { runImportance, runPlain } from './measure.js';
import {
  deviation,
  type Estimate,
  MOST_DEVIATION,
  ourEstimate,
  peerEstimate,
  relativeHalfWidth,
  symbolsToTenPercent,
} from './peers/estimate.js';
import { type Peer, type PeerJob, planJob } from './peers/job.js';
import { mathjsPeer } from './peers/mathjs.js';
import { openItpp, openNumpy } from './peers/programs.js';
import { atLeast, figure, linkName, printTable, printText } from './report.js';
import type { BenchOptions } from './section.js';

const SECONDS = { ours: 3, peer: 5, check: 1, slow: 1, slowCheck: 3 };
/** The second check lies this far below the timed SNR, where errors are many. */
const CHECK_DROP_DB = 9;
/** Our trials a second over a peer's. Against any other peer or on any other code, 1. */
const TARGETS: Record<string, Record<string, number>> = {
  unitary: { numpy: 10, 'IT++': 10 },
  energy: { numpy: 3 },
};

interface Entry {
  readonly peer?: Peer;
  readonly timed: Estimate;
  readonly checked: Estimate;
}

interface Race {
  readonly link: BenchLink;
  readonly job: PeerJob;
  readonly ours: Entry;
  readonly others: readonly Entry[];
  readonly importanceSeconds: number;
}

async function race(link: BenchLink, peers: readonly Peer[], length: number): Promise<Race> {
  const noisy = { ...link, snr: link.snr - CHECK_DROP_DB };
  const job = await planJob(link, SECONDS.peer * length);
  const check = { ...(await planJob(noisy, SECONDS.check * length)), seed: 2 };
  const ours = {
    timed: ourEstimate(await runPlain(link, SECONDS.ours * length)),
    checked: ourEstimate(await runPlain(noisy, SECONDS.check * length)),
  };
  const others = peers.map((peer) => {
    const jobs = peer.slow
      ? [
          { ...job, seconds: SECONDS.slow * length },
          { ...check, reuse: 1, seconds: SECONDS.slowCheck * length },
        ]
      : [job, check];
    const [timed, checked] = jobs.map((one) => peerEstimate(one, peer.run(one)));
    return { peer, timed, checked };
  });
  return { link, job, ours, others, importanceSeconds: (await runImportance(link, 3)).seconds };
}

function speedRows({ link, job, ours, others, importanceSeconds }: Race): string[][] {
  const pace = ({ timed }: Entry): number => timed.symbols / timed.seconds;
  return [ours, ...others].map((entry) => {
    const { peer, timed } = entry;
    const needed = symbolsToTenPercent(peer?.slow || timed.ser === 0 ? ours.timed : timed);
    const ratio = pace(ours) / pace(entry);
    return [
      peer ? '' : `${linkName(link)}, ${link.snr} dB`,
      peer?.name ?? 'ppm-stc',
      figure(pace(entry) / symbolsPerBlock(job.chain.code)),
      peer ? figure(ratio) : '',
      peer ? atLeast(ratio, TARGETS[link.code]?.[peer.name] ?? 1) : '',
      figure(needed / pace(entry)),
      peer ? '' : figure(importanceSeconds),
    ];
  });
}

const MISMATCH = 'MISMATCH';

function rateCells(estimate: Estimate, ours: Estimate): string[] {
  const { ser } = estimate;
  const width = Math.round(100 * relativeHalfWidth(estimate));
  const rate = ser > 0 ? `${ser.toExponential(2)} ± ${width}%` : '0';
  if (estimate === ours) return [rate, ''];
  const apart = deviation(estimate, ours);
  return [rate, Math.abs(apart) <= MOST_DEVIATION ? apart.toFixed(1) : MISMATCH];
}

function agreementRows({ link, job, ours, others }: Race): string[][] {
  const reuse = job.chain.model?.clusters ? figure(job.reuse) : '1';
  return [ours, ...others].map(({ peer, timed, checked }) => [
    ...(peer ? ['', '', peer.name] : [link.code, reuse, 'ppm-stc']),
    ...(peer?.slow ? ['', ''] : rateCells(timed, ours.timed)),
    ...rateCells(checked, ours.checked),
  ]);
}

export async function benchPeers({ length }: BenchOptions): Promise<void> {
  const opened = [openNumpy(), openItpp(), mathjsPeer];
  printText(
    ...opened.map((peer) => (typeof peer === 'string' ? peer : `- ${peer.name} ${peer.version}`)),
  );
  const peers = opened.filter((peer) => typeof peer !== 'string');
  const races: Race[] = [];
  for (const link of COMMON_ERRORS) {
    console.error(`Running ${linkName(link)}…`);
    races.push(await race(link, peers, length));
  }

  printTable(
    [
      'link',
      'in',
      'trials/s',
      'ours ÷ theirs',
      'target',
      'plain to ±10%, s',
      'importance to ±10%, s',
    ],
    races.flatMap(speedRows),
  );
  printText(
    'One thread each, channel drawing included, start-up and warm-up left out. A trial is one decision on a freshly shadowed antenna set.',
    'The plain times are projected from the variance between each program’s own batches (mathjs: ours), and are rougher than the trials a second.',
    'The importance times are measured, pilot included. That gain is statistical: the peers could have it too.',
  );
  const agreement = races.flatMap(agreementRows);
  printTable(
    ['code', 'uses of a link', 'in', 'SER', 'z', `SER at ${CHECK_DROP_DB} dB less`, 'z'],
    agreement,
  );
  printText(
    `Intervals are 95%. z is the difference from ours in standard errors; beyond ±${MOST_DEVIATION} the run fails.`,
  );
  if (agreement.flat().includes(MISMATCH))
    throw new Error('a peer gives another error rate than ours');
}
