// One random scenario that the audited build accepts.
import { PHOTON_DECODERS } from '../../src/codes/photon/decoders.js';
import type { Code, Decoder } from '../../src/core/code.js';
import { createRandom, type Random, randomIndex } from '../../src/core/random.js';
import { FIELD_GROUPS } from '../../src/scenario/fields.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { type Library, refusedField } from './build.js';
import {
  CHANNELS,
  CODES,
  type Fields,
  MEASURED,
  NO_RULE,
  OPTIONS,
  type Part,
  type Pick,
  SINGLE_PATH,
} from './kinds.js';

export interface Case {
  /** As flags would spell it, but for `MEASURED` and `NO_RULE`. */
  readonly fields: Fields;
  readonly code: Code;
  /** Whether one of its parts can cause rare errors without noise. */
  readonly floors: boolean;
  /** Whether it is a `SINGLE_PATH`. */
  readonly exact: boolean;
  /** Whether its decoder can run in a kernel. */
  readonly hasKernel: boolean;
  /** What `simulate` takes for these fields. */
  scenario(fields: Fields): Fields;
}

const TRIES = 200;
const RESPONSES = 64;
/** The share of scenarios with the code's first decoder, which is what most users run. */
const USUAL_DECODER = 0.55;

function weighted(parts: readonly Part[], random: Random): Part {
  let left = random() * parts.reduce((sum, { chance }) => sum + chance, 0);
  for (const part of parts) {
    left -= part.chance;
    if (left < 0) return part;
  }
  return parts[0];
}

/** Has the build check some scenarios and make one more, whose code it shows to any decoder. */
async function codeOf(library: Library, fields: Fields, ...before: Fields[]): Promise<Code> {
  let seen: Code | undefined;
  const decoder: Decoder = {
    name: 'onlooker',
    prepare(code) {
      seen = code;
      throw new Error('nothing is to be run');
    },
  };
  await library.simulate([...before, { ...fields, decoder }] as Scenario[]).catch((error) => {
    if (!seen) throw error;
  });
  return seen as Code;
}

function chooseDecoder(library: Library, code: Code, counting: boolean, random: Random): Decoder {
  const own = counting ? PHOTON_DECODERS : code.decoders;
  if (random() < USUAL_DECODER) return own[0];
  const general = Object.values(library.generalDecoders ?? {}).filter(
    ({ name }) => ![...own, ...code.decoders].some((decoder) => decoder.name === name),
  );
  const all = random() < 0.25 && general.length > 0 ? general : own;
  return all[randomIndex(random, all.length)];
}

function withoutRule(decoder: Decoder): Decoder {
  const { name, coherent, frame } = decoder;
  return { name, coherent, frame, prepare: (code, setup) => decoder.prepare(code, setup) };
}

function measuredChannel(library: Library): Fields {
  const random = createRandom(MEASURED);
  const model = library.channelModel('cm2');
  const responses = Array.from({ length: RESPONSES }, () => library.drawLink(model, random));
  return { name: MEASURED, responses };
}

/** Throws the build's `InputError` where it refuses more than options. */
async function tryCase(library: Library, random: Random, exact: boolean): Promise<Case> {
  const pick: Pick = (...values) => values[randomIndex(random, values.length)];
  const parts = exact ? [SINGLE_PATH] : [weighted(CODES, random), weighted(CHANNELS, random)];
  const base: Fields = Object.assign({}, ...parts.map((part) => part.fields(pick)));
  const measured = base.channel === MEASURED ? { channel: measuredChannel(library) } : {};
  const drawn = OPTIONS.filter(({ chance }) => !exact && random() < chance);
  let options = drawn.map((option) => ({ floors: option.floors, fields: option.fields(pick) }));
  const decoderSeed = random();
  for (;;) {
    try {
      const chosen: Fields = Object.assign({}, base, ...options.map(({ fields }) => fields));
      const forCode = Object.entries(chosen).filter(([field]) => field in FIELD_GROUPS.Code);
      const code = await codeOf(library, Object.fromEntries(forCode));
      const counting = chosen.noise === 'poisson';
      const decoder = exact
        ? code.decoders[0]
        : chooseDecoder(library, code, counting, createRandom(decoderSeed));
      const isNamed = [...PHOTON_DECODERS, ...code.decoders].includes(decoder);
      const scenario = ({ [NO_RULE]: noRule, ...rest }: Fields): Fields => ({
        ...rest,
        ...measured,
        decoder: noRule ? withoutRule(decoder) : isNamed ? decoder.name : decoder,
      });
      const fields: Fields = { ...chosen, decoder: decoder.name };
      await codeOf(library, {}, scenario(fields));
      const floors = [...parts, ...options].some((part) => part.floors);
      const hasRule = counting || (decoder.ruleFor?.(code) ?? decoder.rule) !== undefined;
      return { fields, code, floors, exact, hasKernel: hasRule && !fields[NO_RULE], scenario };
    } catch (error) {
      const field = refusedField(error) ?? '';
      // Light is refused under the name of the channel or the code that does not suit it.
      const suspects = ['channel', 'code'].includes(field) ? ['noise', 'power'] : [field];
      const at = options.findIndex(({ fields }) => suspects.some((name) => name in fields));
      if (at < 0) throw error;
      options = options.toSpliced(at, 1);
    }
  }
}

export async function drawCase(library: Library, seed: string, index: number): Promise<Case> {
  const random = createRandom('audit', seed, index);
  const exact = random() < SINGLE_PATH.chance;
  for (let tries = 1; ; tries++) {
    try {
      return await tryCase(library, random, exact);
    } catch (error) {
      if (refusedField(error) === undefined || tries === TRIES) throw error;
    }
  }
}
