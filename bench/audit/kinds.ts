// What the audit's scenarios are made of. A build that refuses a code, a decoder or an option is
// given another, so a row here need not say where it applies.

/** A scenario's fields, which may be newer or older than the audited build. */
export type Fields = Readonly<Record<string, unknown>>;
/** One of the values, each as likely. A value may stand more than once. */
export type Pick = <T>(...values: T[]) => T;

export interface Part {
  /** For a code or a channel, its weight among them. For an option, its probability. */
  readonly chance: number;
  readonly fields: (pick: Pick) => Fields;
  /** Whether it can cause errors without noise that are too rare to be seen by drawing. */
  readonly floors?: boolean;
}

const part = (chance: number, fields: Part['fields']): Part => ({ chance, fields });
const flooring = (chance: number, fields: Part['fields']): Part => ({
  chance,
  fields,
  floors: true,
});
const shape = (p: Pick): Fields => ({ tx: p(1, 2, 2, 2, 3, 4), ppm: p(2, 3, 4, 4, 8) });

export const CODES: readonly Part[] = [
  part(4, (p) => ({ code: 'unitary', ...shape(p) })),
  part(5, (p) => ({ code: 'scalable', ppm: p(3, 4, 4, 5), theta: p(1, 2, 2, 2, 3) })),
  part(3, (p) => ({ code: 'rate-one', tx: p(1, 2, 2, 3), ppm: p(2, 3, 4, 5), pam: p(1, 1, 1, 2) })),
  part(3, (p) => ({
    code: 'energy',
    tx: p(1, 2, 2, 3),
    ppm: p(4, 7, 8),
    codebook: p(undefined, 'best'),
  })),
  part(2, (p) => ({
    code: 'rank',
    diversity: p(1, 2, 2),
    constellation: p('qam4', 'pam2', 'psk3'),
  })),
  part(1, (p) => ({ code: 'repetition', ...shape(p) })),
  part(1, (p) => ({ code: 'alamouti', ppm: p(2, 4) })),
  part(1, (p) => ({ code: p('simultaneous', 'spatial'), tx: p(2, 2, 4), ppm: p(2, 4) })),
];

const rake = (p: Pick): Fields => ({ fingers: p(1, 1, 2, 4, 4, 6) });
const frontEnd = (p: Pick): Fields => p(rake(p), rake(p), rake(p), { window: p(0.5, 1, 3) });
const onePath = (p: Pick): Fields => ({ fingers: p(1, 1, 1, 1, 3) });

/** Stands for a few responses that are given as a measured channel. */
export const MEASURED = 'measured';

export const CHANNELS: readonly Part[] = [
  part(7, (p) => ({ channel: 'rayleigh', ...onePath(p) })),
  part(7, (p) => ({ channel: 'cm2', ...frontEnd(p) })),
  part(1, (p) => ({ channel: p('cm1', 'cm3', 'cm4'), ...frontEnd(p) })),
  part(2, (p) => ({ channel: p('4a-cm1', '4a-cm2', '4a-cm3', '4a-cm6'), ...frontEnd(p) })),
  // Its m is spread so widely that the curve all but flattens.
  flooring(0.3, (p) => ({ channel: '4a-cm9', ...rake(p) })),
  part(1, (p) => ({ channel: 'awgn', ...onePath(p) })),
  part(2, (p) => ({ channel: 'optical-lognormal', turbulence: p(0.05, 0.2, 1), ...onePath(p) })),
  part(2, (p) => ({
    channel: 'optical-gamma-gamma',
    turbulence: p(0.3, 0.6, 1.6, 8),
    ...onePath(p),
  })),
  flooring(1, (p) => ({ channel: MEASURED, ...rake(p) })),
];

/** Stands for giving the decoder as a user would, without its `rule`. */
export const NO_RULE = 'noRule';

export const OPTIONS: readonly Part[] = [
  part(0.25, (p) => ({ rx: p(2, 2, 2, 4) })),
  part(0.45, (p) => ({ correlation: p(0.3, 0.5, 0.7, 0.7, 0.9, 0.99, 0.9999) })),
  part(0.15, (p) => ({ shadowing: p(0, 0, 6) })),
  part(0.2, () => ({ carry: false })),
  part(0.1, () => ({ [NO_RULE]: true })),
  part(0.5, (p) => ({ frame: p(3, 10), forgetting: p(1, 0.8) })),
  part(0.05, (p) => ({ fingerSpacing: p(2, 3.5) })),
  part(0.07, () => ({ rake: 'selective' })),
  part(0.15, (p) => ({ pilots: p(1, 4, 32) })),
  part(0.2, () => ({ power: 'light' })),
  part(0.4, (p) => ({ noise: 'poisson', background: p(0, 0.2, 5) })),
  part(0.3, (p) => ({ pointing: p(1, 2, 5) })),
  flooring(0.04, () => ({ align: false })),
  flooring(0.08, (p) => ({ slot: p(0.5, 3, 10) })),
  flooring(0.08, (p) => ({ coherence: p(100, 1000, 1e5) })),
  flooring(0.06, (p) => ({ jitter: p(0.005, 0.02, 0.04) })),
  flooring(0.03, (p) => ({ timingOffset: p(0.02, 0.05) })),
  flooring(0.05, (p) => ({ users: p(2, 4), sir: p(0, 20, 40), pulses: p(1, 4) })),
];

/** One path between two antennas, whose curve is known exactly, and the share of such scenarios. */
export const SINGLE_PATH: Part = part(0.1, (p) => ({
  ...p<Fields>(
    { code: 'energy', ppm: 4 },
    { code: 'rate-one', ppm: p(2, 16) },
    { code: 'unitary', ppm: 2 },
  ),
  tx: 1,
  fingers: 1,
  ...p<Fields>(
    { channel: 'optical-gamma-gamma', turbulence: p(0.3, 0.6, 1) },
    { channel: 'optical-gamma-gamma', turbulence: p(0.4, 1.6, 8) },
    { channel: 'optical-lognormal', turbulence: p(0.1, 0.5) },
    p({ channel: 'rayleigh' }, { channel: 'awgn', shadowing: p(3, 6) }),
  ),
}));
