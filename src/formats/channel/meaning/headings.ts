import type { TimeUnit } from '../options.js';

export type Role =
  | 'delay'
  | 'frequency'
  | 'amplitude'
  | 'power'
  | 'real'
  | 'imag'
  | 'phase'
  /** Counts the taps. */
  | 'index'
  /** Says which response a row belongs to. */
  | 'response'
  /** Known to be no part of a response, such as an angle of arrival or a range. */
  | 'fact';

/** What the name of a column or a variable says about its numbers. */
export interface Heading {
  readonly role?: Role;
  readonly timeUnit?: TimeUnit;
  /** GHz in one unit of a frequency. */
  readonly gigahertz?: number;
  readonly angleUnit?: 'rad' | 'deg';
  readonly decibels?: boolean;
  /** Decibels that grow as the path weakens. */
  readonly loss?: boolean;
  /** "sample time": the values at these times include the pulse. */
  readonly sampled?: boolean;
  /** A voltage: if evenly spaced, these values include the pulse. */
  readonly waveform?: boolean;
  readonly magnitude?: boolean;
  /** A name of a whole response, such as `cir`, which goes before `gain` or `value`. */
  readonly whole?: boolean;
  /** A name of a transfer function. */
  readonly spectral?: boolean;
  /** An S-parameter's driving and receiving port, as `1:2` for S21. */
  readonly ports?: string;
  /** Set where the role comes from the numbers or from `--layout`, not from a name. */
  readonly guessed?: boolean;
}

const TIME_UNIT_WORDS: readonly (readonly [TimeUnit, RegExp])[] = [
  ['ps', / (ps|psecs?|pico ?seconds?) /],
  ['ns', / (ns|nsecs?|nano ?seconds?) /],
  ['us', / ([uμ]s|[uμ]secs?|micro ?seconds?) /],
  ['ms', / (ms|msecs?|milli ?seconds?) /],
  ['s', /\S (s|secs?|seconds?) $|^ (secs?|seconds?) $/],
];

const GIGAHERTZ: Record<string, number> = { '': 1e-9, k: 1e-6, m: 1e-3, g: 1, t: 1e3 };

/** Any of these alternatives, as whole words. */
function anyOf(...alternatives: string[]): RegExp {
  return new RegExp(` (${alternatives.join('|')}) `);
}

const SPECTRAL = anyOf(
  'ctfs?|cfrs?|csi|hf|h f|h freq|transfer|spectrum|spectra',
  'freq\\w* (resp\\w*|domain)',
);
const WHOLE = anyOf('cirs?|h|ht|hs|irs?|impulse( responses?)?|accum\\w*|waveforms?');
const MAGNITUDE = anyOf('magnitudes?|mags?|abs|modulus|envelopes?|(log|lin)mag|betrag');
const VOLTAGE = anyOf('voltages?|volts?|waveforms?|ch \\d+ v', '\\S+ m?v(?= $)');
const LOSS = anyOf('(path ?)?loss(es)?|attenuations?|pl');
const KEY =
  'response|reali[sz]ation|link|channel|snapshot|frame|trial|run|tx|rx|antenna|position|pos|' +
  'packet|measurement|capture|record|sweep|scan|user|ue|receiver|transmitter|anchor|tag|location';

/** The first that fits wins. Each is matched against lower-case words between spaces. */
const ROLE_WORDS: readonly (readonly [Role, RegExp])[] = [
  ['index', /^ ((sample|tap|path|ray|row|bin|mpc) )?(index|idx|no|nr|num|number) $/],
  ['index', /^ (unnamed 0|n|k|sample|tap|bin|path|ray|mpc|(path|ray|tap) id) $/],
  ['index', /^ (delay|time) (in )?(samples|taps|bins?|index|idx) $/],
  [
    'response',
    new RegExp(`^ ((${KEY}) |(${KEY}|cir) (id|no|nr|num|number|idx|index) |(id|seq) )$`),
  ],
  [
    'fact',
    anyOf(
      '[azde]o[ad]s?|azimuths?|elevations?|az|doppler|arrival angles?|angles? of',
      'rssi|snr|fp|first path|thresh\\w*|spread|rms|time ?stamps?|epoch|date|bandwidth',
      '(carrier|cent(er|re)|sampl\\w+) (freq\\w*|rate)|(start|stop|trigger) (time|freq\\w*)',
    ),
  ],
  ['imag', / (im|imag|imaginary|imaginär\w*|quadrature) |^ (cir |h )?q (\d+ )?$/],
  ['real', / (re|real|realteil|in ?phase) |^ (cir |h )?i (\d+ )?$/],
  ['phase', / (phases?|arg|phs) |^ (angles?|ang|phi) (rad\w* |deg\w* )?$|^ (cir|h) ang\w* /],
  ['amplitude', SPECTRAL],
  ['frequency', / (freqs?|frequency|frequencies|frequenz|stimulus) |^ f $| [kmgt]? ?hz $/],
  [
    'power',
    anyOf(
      'powers?|pwrs?|pow|a?pdps?|energy|energies|variances?|squared?|sq|intensity|leistung',
      '\\S+ [mμun]?w(?= $)',
    ),
  ],
  ['amplitude', anyOf('amplitudes?|ampl?s?|gains?|voltages?|volts?')],
  ['amplitude', MAGNITUDE],
  ['amplitude', LOSS],
  ['delay', / (delays?|times?|taus?|τ|toas?|tof|arrivals?) |^ t /],
  ['amplitude', anyOf('values?|coeff?s?|coefficients?|alphas?')],
  ['amplitude', WHOLE],
  [
    'fact',
    anyOf('ranges?|dist\\w*|noise|labels?|num|count|clusters?|theta|temp\\w*|rxpacc|nth|hlp'),
  ],
];

export function wordsOf(name: string): string {
  const spaced = name
    .slice(0, 200)
    .normalize('NFKC')
    .replaceAll('°', ' deg ')
    .replace(/\b([pnuμm])S\b/g, '$1s')
    .replace(/dB/g, ' db')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return ` ${(spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).join(' ')} `;
}

/** Sets apart what `wordsOf` would run together or tear up: `pathdelay`, `CIRReal`, `ToA`. */
export function spelledOut(name: string): string {
  return name
    .slice(0, 200)
    .replace(/[TAZDE]o[ADF](?![a-z]{2})/g, (word) => ` ${word.toLowerCase()}`)
    .replace(/(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .replace(
      /(path|ray|tap|mpc|excess|cir)(?=delay|power|phase|gain|amp|time|real|imag|mag)/gi,
      '$1 ',
    );
}

export function unitsOf(name: string, words: string): Heading {
  // "×1e-9 s" or "0.1 ns" is a unit of its own, which the user is asked for.
  const scaled = /[([][^)\]]{0,20}\d|\d[eE^]-?\d/.test(name.slice(0, 200));
  const timeUnit = scaled ? undefined : TIME_UNIT_WORDS.find(([, word]) => word.test(words))?.[0];
  const angleUnit = / deg(rees?)? /.test(words) ? 'deg' : / rad(ians?)? /.test(words) ? 'rad' : '';
  return { timeUnit, decibels: / db[mvw]? /.test(words), ...(angleUnit && { angleUnit }) };
}

function portsOf(name: string): string | undefined {
  const found =
    /(?<![A-Za-z])(?:S|s(?=[1-4]{2}))[_ (]?(?:(\d)(\d)|(\d\d?)[_,] ?(\d\d?))(?!\d)/.exec(name);
  const [to, from] = found?.slice(1).filter(Boolean).map(Number) ?? [];
  return to && from ? `${from}:${to}` : undefined;
}

export function headingOf(whole: string): Heading {
  const name = spelledOut(whole);
  const words = wordsOf(name);
  const units = unitsOf(name, words);
  const ports = portsOf(name);
  const prefix = / ([kmgt]?) ?hz /.exec(words)?.[1];
  let role = ROLE_WORDS.find(([, word]) => word.test(words))?.[0];
  if (ports && (units.angleUnit || / ang(le)? /.test(words))) role = 'phase';
  if (/[|)] ?(\^ ?2|\*\* ?2|²)/.test(name) && role !== 'delay') role = 'power';
  // A unit tells the role in any language.
  role ??= units.timeUnit ? 'delay' : units.decibels || ports ? 'amplitude' : undefined;
  return {
    ...units,
    role,
    ports,
    gigahertz: prefix === undefined ? undefined : GIGAHERTZ[prefix],
    loss: LOSS.test(words),
    sampled: / sample time /.test(words),
    waveform: VOLTAGE.test(words),
    magnitude: MAGNITUDE.test(words) || /\|.+\|/.test(name),
    whole: WHOLE.test(words) || SPECTRAL.test(words) || ports !== undefined,
    spectral: SPECTRAL.test(words) || ports !== undefined,
  };
}

/** A name with its numbers left out, which `cir_1` and `cir_2` have in common. */
export function skeletonOf(name: string): string {
  return name.replace(/\d+/g, '#');
}
