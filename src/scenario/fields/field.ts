import * as z from 'zod/mini';

/** One setting, as a flag, in a scenario file and in a call. */
export interface Field {
  readonly schema: z.ZodMiniType;
  /** Completes "must be …". */
  readonly allowed: string;
  readonly numeric?: boolean;
  /** The name of the flag's value in the help. A switch has none. */
  readonly value?: string;
  /** Set for a switch that is off by default. The flag of any other is `--no-name`. */
  readonly turnsOn?: boolean;
  readonly help: string;
  /** Set where it takes a list, which gives one curve for each value. */
  readonly list?: Labelling;
}

/** How a label shows a value: `symbol = value unit`, or without a symbol after the field's name. */
export interface Labelling {
  readonly symbol?: string;
  readonly unit?: string;
  /** A value that is not worth showing where no other curve differs. */
  readonly silent?: number | string | boolean;
  /** What a curve that does not store the field counts as, when curves are told apart. */
  readonly absent?: number | string;
  /** Words for the values whose own would not say enough. */
  readonly names?: Readonly<Record<string, string>>;
}

export type Kind = Pick<Field, 'schema' | 'allowed' | 'numeric'>;

export function integer(min: number, max: number): Kind {
  const schema = z.int().check(z.gte(min), z.lte(max));
  return { schema, allowed: `an integer from ${min} to ${max}`, numeric: true };
}

export function real(min: number, max: number): Kind {
  const schema = z.number().check(z.gte(min), z.lte(max));
  return { schema, allowed: `a number from ${min} to ${max}`, numeric: true };
}

export function choice(...names: string[]): Kind {
  return { schema: z.enum(names), allowed: `one of ${names.join(', ')}` };
}

export const name = z.string().check(z.minLength(1));
export const text: Kind = { schema: name, allowed: 'a name' };
export const indexLists = z.array(z.array(z.int().check(z.gte(0))).check(z.minLength(1)));
export const customPart: Kind = {
  schema: z.union([name, z.custom((value) => typeof value === 'object' && value !== null)]),
  allowed: 'a name, a path or an object',
};

export function field(kind: Kind, value: string | undefined, help: string): Field {
  return { ...kind, value, help };
}

export function toggle(help: string): Field {
  return { schema: z.boolean(), allowed: 'true or false', turnsOn: true, help };
}

export function listOf(one: Field, list: Labelling = {}): Field & { readonly list: Labelling } {
  return { ...one, list };
}
