import type { Code } from '../../core/code.js';
import { normal, type Random } from '../../core/random.js';
import type { Framing } from './framing.js';
import { changeValues } from './hooks.js';
import type { Impairment, ImpairmentContext } from './impairment.js';
import { NoiseFactor } from './noise-factor.js';
import { spanOf, type Taps } from './taps.js';

export interface OutputSettings {
  readonly code: Code;
  readonly framing: Framing;
  readonly taps: Taps;
  readonly rx: number;
  readonly blocks: number;
  readonly impairments: readonly Impairment[];
  /** Whether noise that the outputs of a duration share is made white, for a coherent decoder. */
  readonly whiten: boolean;
}

/** The covariance of two outputs that each add their frames. */
function covarianceOf({ framing, taps }: OutputSettings): [(lagNs: number) => number, number] {
  const { repeats, frameNs, heardIn } = framing;
  if (heardIn !== 'stream' || repeats === 1) return [taps.shape, taps.reachNs];
  const covariance = (lagNs: number): number => {
    let sum = 0;
    const last = Math.min(repeats - 1, Math.floor((lagNs + taps.reachNs) / frameNs));
    for (
      let j = Math.max(1 - repeats, Math.ceil((lagNs - taps.reachNs) / frameNs));
      j <= last;
      j++
    ) {
      sum += (1 - Math.abs(j) / repeats) * taps.shape(lagNs - j * frameNs);
    }
    return sum;
  };
  return [covariance, (repeats - 1) * frameNs + taps.reachNs];
}

/** What happens to a signal behind the taps: noise, a user's impairments, and whitening. */
export class Outputs {
  readonly branches: number;
  readonly context: { -readonly [Key in keyof ImpairmentContext]: ImpairmentContext[Key] };
  /** Whether outputs may share noise, so that it has to come from `addNoise`. */
  readonly overlapping: boolean;
  private readonly durationLength: number;
  private readonly noise: Float64Array;
  /** The first antenna's real outputs. Those of the others lie a fixed distance on. */
  private readonly places: Int32Array;
  /** For each receive antenna: the factor over one duration, and over all that share noise. */
  private readonly within: NoiseFactor[] = [];
  private readonly across: NoiseFactor[] = [];

  constructor(private readonly settings: OutputSettings) {
    const { code, framing, taps, rx, blocks } = settings;
    const { slotNs, frameNs, repeats, heardIn } = framing;
    this.branches = rx * taps.parts * taps.fingers;
    this.durationLength = code.slots * this.branches;
    const cells = blocks * code.durations * code.slots;
    this.context = {
      code,
      branches: this.branches,
      rx,
      noiseDensity: 0,
      slotNs,
      frameNs,
      pulsesPerSymbol: repeats,
      timesNs: new Float64Array(cells * this.branches),
      random: Math.random,
      normal: () => normal(this.context.random),
    };
    const mayShare = heardIn !== 'slot' && spanOf(taps) + taps.apartNs > slotNs + 1e-9;
    this.noise = new Float64Array(mayShare ? cells * this.branches : 0);
    this.places = new Int32Array(mayShare ? cells * taps.fingers : 0).map(
      (_, i) => Math.floor(i / taps.fingers) * this.branches + (i % taps.fingers),
    );
    for (let q = 0; mayShare && cells > 0 && q < rx; q++) {
      const [covariance, reachNs] = covarianceOf(settings);
      this.within.push(new NoiseFactor(code.slots * taps.fingers, covariance, reachNs));
      const isStream = heardIn === 'stream';
      this.across.push(
        isStream ? new NoiseFactor(this.places.length, covariance, reachNs) : this.within[q],
      );
    }
    const first = new Int32Array(rx * taps.fingers).map((_, i) => i % taps.fingers);
    if (taps.selective) this.setTimes(first);
    else this.place(first);
    this.overlapping = taps.selective ? mayShare : this.across.some(({ shared }) => shared);
  }

  use(noiseDensity: number, random: Random): void {
    this.context.noiseDensity = noiseDensity;
    this.context.random = random;
  }

  /** Puts the fingers at these positions, given as [receive antenna][finger]. */
  place(positions: Int32Array): void {
    const { taps, whiten } = this.settings;
    this.setTimes(positions);
    for (const [q, across] of this.across.entries()) {
      const timesNs = this.context.timesNs.subarray(q * taps.parts * taps.fingers);
      across.factor(this.places, timesNs);
      if (whiten && across !== this.within[q]) this.within[q].factor(this.places, timesNs);
    }
  }

  private setTimes(positions: Int32Array): void {
    const { framing, taps, rx } = this.settings;
    const { slots, slotNs, frameNs, repeats } = framing;
    const { timesNs } = this.context;
    for (let cell = 0, at = 0; at < timesNs.length; cell++) {
      const startNs =
        Math.floor(cell / slots) * repeats * frameNs + (cell % slots) * slotNs + taps.startNs;
      for (let row = 0; row < rx * taps.parts; row++) {
        const first = Math.floor(row / taps.parts) * taps.fingers;
        for (let l = 0; l < taps.fingers; l++) {
          timesNs[at++] = startNs + positions[first + l] * taps.spacingNs;
        }
      }
    }
  }

  /** Adds the noise, with its true covariance. `fill` gives standard normal variates. */
  addNoise(received: Float64Array, fill: (out: Float64Array) => void): void {
    const noise = this.noise.length > 0 ? this.noise : new Float64Array(received.length);
    fill(noise);
    const stride = this.settings.framing.heardIn === 'stream' ? noise.length : this.durationLength;
    this.apply(this.across, 'colour', noise, stride);
    const sigma = Math.sqrt(this.context.noiseDensity / 2);
    for (let i = 0; i < noise.length; i++) received[i] += sigma * noise[i];
  }

  /** Turns the noisy outputs and the nominal gains into what the decoder is given. */
  finish(received: Float64Array, channel: Float64Array): void {
    const { impairments, whiten } = this.settings;
    changeValues(impairments, 'afterNoise', received, this.context);
    if (whiten) this.apply(this.within, 'whiten', received, this.durationLength);
    if (channel.length === 0) return;
    if (whiten) this.apply(this.within, 'whiten', channel, this.durationLength);
    changeValues(impairments, 'estimateChannel', channel, this.context);
    if (whiten) this.apply(this.within, 'clearDuplicates', channel, this.durationLength);
  }

  private apply(
    factors: readonly NoiseFactor[],
    step: 'colour' | 'whiten' | 'clearDuplicates',
    values: Float64Array,
    stride: number,
  ): void {
    const { parts, fingers } = this.settings.taps;
    for (let row = 0; row < factors.length * parts; row++) {
      const factor = factors[Math.floor(row / parts)];
      for (let base = row * fingers; factor.shared && base < values.length; base += stride) {
        factor[step](values, base);
      }
    }
  }
}
