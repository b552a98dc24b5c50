import type { CodeSettings } from '../codes/family.js';

/** How to read a channel file. Each is needed only where the file leaves it open. */
export interface ReadSettings {
  sampleNs?: number;
  timeUnit?: 's' | 'ms' | 'us' | 'ns' | 'ps';
  variable?: string;
  layout?: string;
  taps?: 'rays' | 'samples';
  decimal?: 'point' | 'comma';
  normalise?: 'each' | 'mean';
  columns?: string;
  values?: 'amplitude' | 'power' | 'db';
  pulseNs?: number;
  gate?: number | 'off';
  band?: string;
  taper?: 'hann' | 'hamming' | 'blackman' | 'kaiser' | 'none';
  sweep?: string;
  ports?: string;
  hex?: '16le' | '16be' | '24le' | '24be' | '32le' | '32be';
  /** 1 reads a file as results of format 1 did, with that reader's faults. Default: 2. */
  reader?: 1 | 2;
}

/** Files whose responses together make up one channel. */
export interface ChannelFiles {
  files: readonly string[];
}

/** The settings of one curve, as a result stores them. */
export interface CurveSettings extends CodeSettings, ReadSettings {
  /** A family, the path of a module, or `object:NAME` for a code that was passed as an object. */
  code: string;
  rx: number;
  decoder: string;
  /** Blocks in a frame, its reference block included. */
  frame?: number;
  forgetting?: number;
  /** L, for a Rake. */
  fingers?: number;
  /** The distance between fingers, in pulse widths. Default: the code's `fingerSpacing`. */
  fingerSpacing?: number;
  /** The integration window in ns, in place of a Rake. */
  window?: number;
  /** δ in ns. Without it, slots do not interfere. */
  slot?: number;
  /** A model, a file, the path of a module, or several files. */
  channel: string | ChannelFiles;
  /** The standard deviation of the log-normal shadowing, in dB. */
  shadowing?: number;
  /** Whether each link's first ray is moved to time 0. */
  align?: boolean;
  /** The Rytov variance of an optical channel. */
  turbulence?: number;
  /** ρ: antennas i and j at either end have correlation ρ^|i − j|. */
  correlation?: number;
  /** The number of blocks over which the channel turns into an independent one. */
  coherence?: number;
  /** Each pulse is late by its own normal variate of this deviation, in ns. */
  jitter?: number;
  /** The receiver listens this many ns too late. */
  timingOffset?: number;
  /** N: a coherent decoder gets each gain with noise of variance N0/(2N). */
  pilots?: number;
  /** `selective` puts each antenna's fingers on the strongest positions within 100 ns. */
  rake?: 'partial' | 'selective';
  /** U: the wanted user, and U − 1 others who hop at random. */
  users?: number;
  /** How much weaker each other user is before shadowing, in dB. */
  sir?: number;
  /** N_f, the frames of a symbol duration. */
  pulses?: number;
  /** T_f. Given with `slot`, it lets echoes run on into later frames. Default: M·δ. */
  frameNs?: number;
  /** The path of a module, `object:NAME`, or `none`. */
  impairment?: string;
  /**
   * Which measured responses belong to which link, numbered transmit antenna × rx + receive
   * antenna: the indices for each link, or `sets` if the file runs through the links again and again.
   */
  links?: 'sets' | readonly (readonly number[])[];
  /** Whether measured values are given random signs. Default: `random` for magnitudes as radio. */
  signs?: 'random' | 'keep';
  /** A checksum of the measured responses. A run refuses responses that do not match it. */
  digest?: string;
  /** On light: whether codes are compared at equal electrical `energy`, or at equal `light`. */
  power?: 'energy' | 'light';
  /** `poisson` counts photons, and makes `snr` the signal photons a bit. Default: `gaussian`. */
  noise?: 'gaussian' | 'poisson';
  /** The mean count of a dark slot at each aperture. */
  background?: number;
  /** γ, the beam's radius over twice its jitter: each link has a further gain U^(1/γ²) of mean 1. */
  pointing?: number;
  /**
   * `bound` is the unitary paper's union bound, averaged over channels. `rate` is the achievable
   * rate, from the decoder's likelihoods.
   */
  estimate: 'simulation' | 'bound' | 'rate';
  method?: 'auto' | 'plain' | 'importance';
  /** Eb/N0 in dB. */
  snr: number[];
  /** A point stops once its 95% interval is within this share of its estimate. */
  precision: number;
  /** The error rate that `precision` is asked of. Default: `ser`. */
  stopOn?: 'ser' | 'ber';
  /** Seconds for the whole run. */
  maxTime?: number;
  /** A point stops after the batch that reaches this many symbols. */
  maxSymbols?: number;
  seed: number | string;
  label?: string;
}
