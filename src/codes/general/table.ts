import { checkChoice } from '../../core/check.js';
import type { Code, Decoder } from '../../core/code.js';
import { coherentDecoder } from './coherent.js';
import { correlationDecoder } from './correlation.js';
import { energyDecoder } from './energy.js';
import { feedbackDecoder } from './feedback.js';
import { glrtDecoder, pairDecoder } from './glrt.js';

export type GeneralName =
  'coherent' | 'energy' | 'correlation' | 'pair' | 'glrt' | 'feedback' | 'two-pass';

/**
 * Decoders that work from a code's words alone, for up to 65,536 of them. `coherent` and `glrt`
 * serve block codes and differential ones, `energy` block codes, and the others differential codes.
 * One that does not fit a code says why, and which would.
 *
 * @example
 * const code = repetitionCode({ tx: 1, ppm: 2 });
 * const decoder = createDecoder(code, { decoder: generalDecoders.glrt, branches: 1 });
 * decoder.decode([0.9, 0.1, -0.2, 1.1]); // Int32Array.of(1)
 */
export const generalDecoders: Readonly<Record<GeneralName, Decoder>> = {
  coherent: coherentDecoder,
  energy: energyDecoder,
  correlation: correlationDecoder,
  pair: pairDecoder,
  glrt: glrtDecoder,
  feedback: feedbackDecoder('feedback', 1),
  'two-pass': feedbackDecoder('two-pass', 2),
};

export const GENERAL_NAMES = Object.keys(generalDecoders) as GeneralName[];

/** Those that suit a kind of code. The first is the default. */
export function generalNamesFor(
  code: Pick<Code, 'differential' | 'recursion' | 'complex'>,
): GeneralName[] {
  if (!code.differential)
    return code.complex ? ['coherent', 'glrt'] : ['coherent', 'energy', 'glrt'];
  if (code.recursion) return ['correlation', 'glrt', 'feedback'];
  return ['glrt', 'correlation', 'pair', 'feedback', 'two-pass', 'coherent'];
}

/** One of the code's own decoders, or else a general one. `ml` stands for a listed code's default. */
export function findAnyDecoder(code: Code, name: string): Decoder {
  const [first] = code.decoders;
  if (name === 'ml' && Object.values(generalDecoders).includes(first)) return first;
  const all = [...code.decoders, ...generalNamesFor(code).map((one) => generalDecoders[one])];
  const names = all.map((decoder) => decoder.name);
  return all[names.indexOf(checkChoice('decoder', name, [...new Set(names)]))];
}

/** The general decoder that decides as a code's own does, as far as its rule tells. */
export function matchingGeneral({ rule, coherent, name }: Decoder): GeneralName | undefined {
  switch (rule?.kind) {
    case 'nearest':
      return 'coherent';
    case 'energy':
      return 'energy';
    case 'shift':
    case 'correlation':
      return 'correlation';
    case 'pair':
      return rule.glrt ? 'glrt' : 'pair';
    case 'feedback':
      return rule.passes === 2 ? 'two-pass' : 'feedback';
    default:
      return GENERAL_NAMES.find(
        (one) => one === name && generalDecoders[one].coherent === coherent,
      );
  }
}

/** A decoder with the rule that it has for this code. */
export function withRule(decoder: Decoder, code: Code): Decoder {
  if (!decoder.ruleFor) return decoder;
  const { name, coherent, frame } = decoder;
  const rule = decoder.ruleFor(code);
  return {
    ...decoder,
    name,
    coherent,
    frame,
    rule,
    prepare: (...call) => decoder.prepare(...call),
  };
}
