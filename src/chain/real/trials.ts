// Trials on a real link. The kernel makes the outputs; JavaScript steps in only where a user's
// impairment, shared noise, or a code or decoder without a table needs it.
import { bitDistance } from '../../core/bits.js';
import { channelLength } from '../../core/decode.js';
import type { Random } from '../../core/random.js';
import { noiseSource } from '../../kernels/noise.js';
import { BlockTable } from '../../kernels/real/blocks.js';
import { formsOf } from '../../kernels/real/forms.js';
import { RealReceiver, type TrialValues } from '../../kernels/real/receiver.js';
import { movePulses, timedPulses } from '../../receiver/real/hooks.js';
import { type Impairment, pilotEstimate } from '../../receiver/real/impairment.js';
import { Outputs } from '../../receiver/real/outputs.js';
import type { Chain } from '../chain.js';
import { countErrors, type Judge, judgeOf } from '../judge.js';
import { pilotEnergy } from '../light.js';
import { checkSize } from '../size.js';
import { type LoadedChain, type Report, symbolDistance, type Trials } from '../trials.js';
import { loadOtherUsers, type OtherUsers } from './other-users.js';
import type { RealLink } from './real-link.js';
import { listCodewords, mostPulses, WordStream } from './words.js';

/** Beyond this 1/σ², 32-bit scores cannot tell words apart that a strong channel nearly merges. */
const LARGEST_KERNEL_SNR = 3e4;
const MOST_PULSES = 2 ** 22;
/** Other users get new links in each batch, and within one once trials have cost this many times more. */
const RENEWALS = 16;
/** Rough nanoseconds to seed a batch, and to tabulate the fewest links that it draws. */
const OPENING_COST = 1.5e5;
const NORMALS = 256;

/** The weights of the two antenna sets of a changing channel, in each block that is sent. */
function turnsOf(
  { settings: { coherence } }: Chain,
  before: number,
  count: number,
): number[] | undefined {
  if (coherence === undefined) return undefined;
  return Array.from(
    { length: count },
    (_, i) => (Math.PI / 2) * ((i - before) / coherence),
  ).flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
}

/** Rough nanoseconds for the pulses of one trial. */
function pulseCost(
  { code, blocks, setup, settings }: Chain,
  real: RealLink,
  pulses: number,
): number {
  const { framing, table, others, taps } = real;
  const perSlot = 8 + 1.5 * setup.branches;
  const slotsWithin = (reach?: { earliestNs: number; latestNs: number }): number =>
    reach ? (code.slots * (reach.latestNs - reach.earliestNs)) / framing.frameNs : 0;
  const own = { slot: 1, frame: code.slots, stream: 1 + slotsWithin(table) }[framing.heardIn];
  const sent = blocks * framing.repeats * code.codeword(0).length;
  const terms = settings.correlation ? ((code.tx + 1) * settings.rx) / 2 : 1;
  const selection = taps.selective
    ? 0.4 * code.tx * taps.count * (setup.branches / taps.fingers)
    : 0;
  return (
    selection +
    perSlot * (pulses * own + (others?.count ?? 0) * terms * sent * slotsWithin(others?.table))
  );
}

class RealTrials implements Trials {
  readonly cost: number;
  readonly startCost: number;
  readonly variates?: number;
  readonly widened?: Trials;
  private readonly receiver: RealReceiver;
  private readonly outputs: Outputs;
  private readonly pilots: number;
  private readonly hasForms: boolean;
  /** Whether the values leave the kernel before they are decided. */
  private readonly changesValues: boolean;
  private readonly words?: WordStream;
  private readonly others?: OtherUsers;
  private readonly judge: Judge;
  private readonly fillNoise: (out: Float64Array) => void;
  private readonly own: readonly Impairment[];
  private readonly sent: Int32Array[];
  private readonly decided: Int32Array;
  private readonly normals = new Float64Array(NORMALS);
  private normalsUsed = NORMALS;
  private untilRenewal = 0;

  constructor(
    private readonly loaded: LoadedChain,
    private readonly real: RealLink,
  ) {
    const { chain, kernels, sets } = loaded;
    const { code, decoder, setup, settings, blocks } = chain;
    const { framing, taps, impairment, before, after, copies } = real;
    const codewords = listCodewords(code);
    const perBlock = mostPulses(code, codewords);
    const count = before + blocks + after;
    const pulses = perBlock * count * copies;
    const sizes = ['tx', 'frame', 'users', 'pulses'] as const;
    checkSize('the number of pulses that reach one decision', pulses, MOST_PULSES, settings, sizes);
    this.variates = settings.jitter ? pulses : undefined;
    const listed = !codewords || settings.frame !== undefined || !!impairment?.beforeChannel;
    if (listed) this.words = new WordStream(code, settings.frame, before, count);
    const known = decoder.coherent ? channelLength(code, setup) : 0;
    const receiver = new RealReceiver(kernels, sets, real, {
      code,
      blocks,
      known,
      pulses,
      variates: this.variates ?? 0,
      listed,
      turns: turnsOf(chain, before, count),
    });
    this.receiver = receiver;
    const table =
      codewords &&
      new BlockTable(kernels, code.durations, code.size, code.size * perBlock).write(codewords);
    if (table) receiver.loadCode(table);
    this.others = loadOtherUsers(loaded, receiver, table, perBlock);
    this.startCost = OPENING_COST + (this.others?.cost ?? 0);
    const forms =
      decoder.rule && chain.words === 1 && formsOf(code, decoder.rule, setup, receiver.knownAt);
    if (forms) receiver.loadForms(forms);
    // An achievable rate needs the decoder's own likelihoods.
    this.hasForms = !!forms && settings.estimate !== 'rate';

    this.pilots = pilotEnergy(chain);
    this.own = impairment ? [impairment] : [];
    const impairments = this.pilots ? [...this.own, pilotEstimate(this.pilots)] : this.own;
    const whiten = real.coupled;
    this.outputs = new Outputs({
      code,
      framing,
      taps,
      rx: settings.rx,
      blocks,
      impairments,
      whiten,
    });
    const fillNormals = noiseSource(kernels, NORMALS);
    this.outputs.context.normal = () => {
      if (this.normalsUsed === NORMALS) {
        fillNormals(this.normals);
        this.normalsUsed = 0;
      }
      return this.normals[this.normalsUsed++];
    };
    this.changesValues =
      this.outputs.overlapping || !!(impairment?.afterNoise ?? impairment?.estimateChannel);
    this.fillNoise = noiseSource(kernels, receiver.outputs);
    this.sent = [0, 1, 2, 3].map(() => new Int32Array(chain.words));
    this.decided = new Int32Array(chain.words);
    this.judge = judgeOf(loaded);

    const values = receiver.outputs + known;
    const deciding = forms
      ? 0.15 * (forms.pairs.length * forms.width + forms.lists.flat().length)
      : 300 + values * Math.min(code.size, 64);
    const staging = (this.changesValues ? 200 + 10 * values : 0) + (listed ? 200 + 60 * pulses : 0);
    const factoring = this.outputs.overlapping && taps.selective ? 60 * values : 0;
    this.cost = 30 + 1.5 * values + pulseCost(chain, real, pulses) + deciding + staging + factoring;
    if (this.changesValues) return;
    this.widened = {
      cost: this.cost + 0.5 * values,
      variates: (this.variates ?? 0) + (this.pilots ? values : receiver.outputs),
      run: (count, sigma, random, report, widening) =>
        this.run(count, sigma, random, report, widening, true),
    };
  }

  start(random: Random): void {
    this.words?.restart();
    this.normalsUsed = NORMALS;
    this.renew(random);
  }

  run(
    count: number,
    sigma: number,
    random: Random,
    report: Report,
    widening = 1,
    widensNoise = false,
  ): void {
    const { code, settings } = this.loaded.chain;
    const { jitter = 0 } = settings;
    const { pilots } = this;
    if (this.untilRenewal <= 0) this.renew(random);
    this.untilRenewal -= count * this.cost;
    const estimate = pilots && !this.changesValues ? 1 / Math.sqrt(pilots) : 0;
    this.receiver.setNoise(
      sigma,
      jitter * widening,
      !this.outputs.overlapping,
      estimate,
      widensNoise ? widening : 0,
    );
    this.outputs.use(2 * sigma ** 2, random);
    const inKernel = this.hasForms && sigma ** -2 <= LARGEST_KERNEL_SNR;
    if (inKernel && !this.words && !this.changesValues) {
      this.receiver.run(count, (trial, sent, decided, squares) => {
        const symbols = symbolDistance(code, sent, decided);
        report(trial, symbols, bitDistance(sent, decided), squares * widening ** 2);
      });
      return;
    }
    const withSquares: Report = (trial, symbols, bits) =>
      report(trial, symbols, bits, this.receiver.squares(trial % 4) * widening ** 2);
    for (let first = 0; first < count; first += 4) {
      this.send(random);
      this.receiver.receive(first);
      for (let lane = 0; inKernel && this.changesValues && lane < 4; lane++) {
        this.read(lane, sigma);
        this.receiver.write(lane, sigma);
      }
      if (inKernel) this.receiver.decide();
      for (let lane = 0; lane < 4; lane++) {
        const sent = this.sent[lane];
        if (!this.words) sent[0] = this.receiver.sent(lane);
        if (inKernel) {
          this.decided[0] = this.receiver.decided(lane);
          const [symbols, bits] = countErrors(this.loaded.chain, sent, this.decided);
          if (symbols > 0) withSquares(first + lane, symbols, bits);
        } else {
          const { received, known } = this.read(lane, sigma);
          this.judge(first + lane, received, known, sent, sigma, random, withSquares);
        }
      }
    }
  }

  private renew(random: Random): void {
    this.others?.renew(random);
    this.untilRenewal = RENEWALS * this.startCost;
  }

  private send(random: Random): void {
    const { framing, copies, before } = this.real;
    for (let lane = 0; this.words && lane < 4; lane++) {
      const blocks = this.words.draw(this.sent[lane], random);
      const frames = copies === framing.repeats ? framing : { ...framing, repeats: copies };
      const pulses = timedPulses(this.loaded.chain.code, blocks, frames, -before);
      movePulses(this.own, pulses, this.outputs.context);
      this.receiver.send(lane, pulses);
    }
  }

  /** What the decoder of one trial is given. */
  private read(lane: number, sigma: number): TrialValues {
    const { outputs } = this;
    const values = this.receiver.read(lane, sigma);
    if (!this.changesValues) return values;
    if (this.real.taps.selective) outputs.place(this.receiver.positions(lane));
    if (outputs.overlapping) outputs.addNoise(values.received, this.fillNoise);
    outputs.finish(values.received, values.known);
    return values;
  }
}

export function realTrials(loaded: LoadedChain): Trials | undefined {
  return loaded.chain.real && new RealTrials(loaded, loaded.chain.real);
}
