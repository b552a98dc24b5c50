import type { Code, Decoder } from '../../core/code.js';
import { InputError } from '../../core/errors.js';
import { checkImpairment } from '../../receiver/real/hooks.js';
import type { Impairment } from '../../receiver/real/impairment.js';
import type { Unused } from '../../scenario/expand.js';
import { FIELD_GROUPS } from '../../scenario/fields.js';
import type { Choice } from '../../scenario/scenario.js';
import type { CurveSettings } from '../../scenario/settings.js';
import type { Chain } from '../chain.js';
import { activeImpairments } from '../real/real-link.js';
import { importPart, type Source, sourceOf } from './custom.js';
import type { Loader } from './loader.js';

type RealField = keyof (typeof FIELD_GROUPS)['Real link'];
const REAL_FIELDS = Object.keys(FIELD_GROUPS['Real link']) as RealField[];

export interface ChosenImpairments {
  readonly settings: Partial<CurveSettings>;
  /** The user's own, if any. */
  readonly impairment?: Impairment;
  readonly source?: Source<Impairment>;
  readonly unused: Unused;
}

export async function openImpairment(source?: Source<Impairment>): Promise<Impairment | undefined> {
  if (!source) return undefined;
  if (!('name' in source)) {
    return checkImpairment('url' in source ? await importPart(source.url) : source.object);
  }
  if (source.name === 'none') return undefined;
  throw new InputError(
    'impairment',
    source.name,
    'none, or the path of a module, such as tone.mjs',
  );
}

/** Why a curve takes none of the impairments, if so. */
function whyNone({ estimate, noise }: Choice, code: Code): string | undefined {
  if (code.complex) return `the ${code.name} code is not sent as pulses`;
  if (noise === 'poisson') return 'photons are counted on an ideal link';
  return estimate === 'bound' ? 'the union bound is for an ideal link' : undefined;
}

/** The settings of a real link that fit a curve, and the reason for each that does not. */
export async function chooseImpairments(
  choice: Choice,
  { code, decoder, hasFingers }: { code: Code; decoder: Decoder; hasFingers: boolean },
  loader: Loader,
): Promise<ChosenImpairments> {
  const none = whyNone(choice, code);
  if (none)
    return { settings: {}, unused: Object.fromEntries(REAL_FIELDS.map((key) => [key, none])) };
  const named = choice.impairment && (await sourceOf('impairment', choice.impairment, loader));
  const impairment = await openImpairment(named ? named.source : undefined);
  const unused: Unused = {};
  if (!decoder.coherent) {
    unused.pilots = `the ${code.name} code's ${decoder.name} decoder uses no channel estimate`;
    if (impairment && !impairment.beforeChannel && !impairment.afterNoise) {
      unused.impairment = `${impairment.name} only changes the channel estimate, and ${unused.pilots}`;
    }
  }
  if (!hasFingers) unused.rake = 'a window has no fingers to place; give fingers';
  if ((choice.users ?? 1) === 1) unused.sir = 'there are no other users; give users';
  const given = { ...choice, impairment: named ? named.text : undefined };
  const kept = REAL_FIELDS.filter((key) => !unused[key]);
  const settings = Object.fromEntries(kept.map((key) => [key, given[key]]));
  if (!named || !impairment || unused.impairment) return { settings, unused };
  return { settings, impairment, source: named.source, unused };
}

/** What a reader should know about the settings of a real link, one sentence each. */
export function impairmentNotes({ settings, decoder, real }: Chain): string[] {
  const { slot, frameNs, pulses = 1, users = 1 } = settings;
  const active = activeImpairments(settings);
  const notes: string[] = [];
  if (real && slot !== undefined && decoder.coherent && !real.coupled) {
    notes.push(`The ${decoder.name} decoder knows a pulse's gains in its own slot alone.`);
  }
  if (real?.taps.sampleNs && (real.table ?? real.others)) {
    const how = real.taps.parts > 1 ? ", as an envelope: the carrier's phase does not turn" : '';
    notes.push(`The responses are read between their samples by band-limited interpolation${how}.`);
  }
  if (pulses > 1 && !active.pulses) {
    notes.push(
      'Without jitter, other users or echoes between frames, --pulses changes no error rate.',
    );
  }
  if (frameNs !== undefined && slot === undefined) {
    notes.push("Without --slot, the wanted user's echoes reach no other slot or frame.");
  }
  if (users > 1 && slot !== undefined && frameNs === undefined) {
    notes.push("Without --frame-ns, the wanted user's echoes stop at the end of their frame.");
  }
  return notes;
}
