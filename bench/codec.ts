// The library's calls beside batched NumPy, on the same input and one thread each.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { FrontEnd } from '../src/receiver/front-end.js';
import { library } from './built.js';
import { BLOCKS, type CodecCall, codecCalls, FRAME } from './codec-calls.js';
import { env, openNumpy } from './peers/programs.js';
import { atLeast, figure, printTable, printText } from './report.js';
import type { Section } from './section.js';

const PEER = fileURLToPath(new URL('peers/codec.py', import.meta.url));
const SECONDS = 0.4;
const ROUNDS = 8;
const SETS = 20_000;

interface Timed {
  readonly seconds: number;
  readonly output: ArrayLike<number>;
}

/** The fastest of repeated calls, in processor time, which other programs disturb less. */
function timeOurs(call: Pick<CodecCall, 'run'>, budget: number): Timed {
  let output: ArrayLike<number> = [];
  let seconds = Number.POSITIVE_INFINITY;
  for (let runs = 0, spent = 0; runs < 2 || spent < budget; runs++) {
    const started = process.cpuUsage();
    output = call.run();
    const { user, system } = process.cpuUsage(started);
    const taken = (user + system) / 1e6;
    seconds = Math.min(seconds, taken);
    spent += taken;
  }
  return { seconds, output };
}

/** The two take turns, since a machine's speed drifts. Each keeps its fastest call. */
async function timeBoth(call: CodecCall, budget: number): Promise<[ours: Timed, numpy: Timed]> {
  const peer = spawn('python3', [PEER], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: peer.stdout })[Symbol.asyncIterator]();
  async function answer(): Promise<string> {
    const { done, value } = await lines.next();
    if (done) throw new Error(`NumPy failed on ${call.name}, ${call.link}`);
    return value;
  }
  // A peer that has gone is noticed by its missing answer.
  peer.stdin.on('error', () => {}).write(call.job(budget / ROUNDS));
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    peer.stdin.write('\n');
    theirs.push(Number(await answer()));
    ours.push(timeOurs(call, budget / ROUNDS).seconds);
  }
  peer.stdin.end();
  const output = new Float64Array(Uint8Array.from(Buffer.from(await answer(), 'base64')).buffer);
  return [
    { seconds: Math.min(...ours), output: call.run() },
    { seconds: Math.min(...theirs), output },
  ];
}

/** Both must give the same values. Their noise differs, so `transmit` is held to its power. */
function checkAgreement(call: CodecCall, ours: ArrayLike<number>, theirs: ArrayLike<number>): void {
  const sides = [ours, theirs].map((values) => Float64Array.from(values));
  const [a, b] =
    call.name === 'transmit'
      ? sides.map((values) => [values.reduce((sum, value) => sum + value ** 2, 0)])
      : sides;
  const tolerance = call.name === 'transmit' ? 5 * Math.sqrt(4 / ours.length) : 1e-7;
  const wrong = a.findIndex((x, i) => !(Math.abs(x - b[i]) <= tolerance * (1 + Math.abs(x))));
  if (ours.length !== theirs.length || wrong >= 0) {
    throw new Error(`${call.name}, ${call.link}: ${a[wrong]} here and ${b[wrong]} in NumPy`);
  }
}

/** CM2 links a second, one by one and as antenna sets. */
function benchLinks(budget: number): void {
  const { branchGains, channelModel, createRandom, drawAntennaSets, drawLink, unitaryCode } =
    library;
  const [code, model, random] = [unitaryCode({ tx: 2 }), channelModel('cm2'), createRandom(1)];
  const frontEnds: [string, FrontEnd][] = [
    ['6 fingers', { fingers: 6 }],
    ['20 fingers', { fingers: 20 }],
    ['5 ns', { windowNs: 5 }],
  ];
  const rows = frontEnds.map(([name, frontEnd]) => {
    const single = () => branchGains(drawLink(model, random), frontEnd);
    const ways: [number, CodecCall['run']][] = [
      [200, () => Array.from({ length: 200 }, single)[0]],
      [2 * SETS, () => drawAntennaSets(code, model, frontEnd, { count: SETS, random })[0]],
    ];
    return [name, ...ways.map(([links, run]) => figure(links / timeOurs({ run }, budget).seconds))];
  });
  printText(`CM2 links a second. A call of \`drawAntennaSets\` draws ${figure(SETS)} sets of two.`);
  printTable(['front end', '`drawLink`, `branchGains`', '`drawAntennaSets`'], rows);
}

export const benchCodec: Section = async ({ length }) => {
  benchLinks(SECONDS * length);
  const peer = openNumpy();
  if (typeof peer === 'string') return printText(peer);
  const rows: string[][] = [];
  for (const call of codecCalls()) {
    const [ours, numpy] = await timeBoth(call, SECONDS * length);
    checkAgreement(call, ours.output, numpy.output);
    const ratio = numpy.seconds / ours.seconds;
    const times = [ours, numpy].map(({ seconds }) => figure((1e9 * seconds) / BLOCKS));
    rows.push([`\`${call.name}\``, call.link, ...times, ratio.toFixed(2), atLeast(ratio, 1)]);
  }
  printText(
    `Nanoseconds of processor time a block, in the fastest of repeated calls on ${BLOCKS} blocks, with the checks on input.`,
    `\`feedback\` has frames of ${FRAME} blocks. The outputs agree with NumPy's.`,
  );
  printTable(['call', 'link', 'ppm-stc', 'NumPy', 'times NumPy', 'target'], rows);
};
