import { InputError } from '../../core/errors.js';
import { FIELD_GROUPS } from '../../scenario/fields.js';
import type { Choice } from '../../scenario/scenario.js';

/** "the unitary code with tx 16, ppm 1024", as far as the user said. */
function codeOf(choice: Choice): string {
  const { code } = choice;
  const given = (Object.keys(FIELD_GROUPS.Code) as (keyof Choice)[])
    .filter((field) => field !== 'code' && ['number', 'string'].includes(typeof choice[field]))
    .map((field) => `${field} ${choice[field]}`);
  const name = typeof code === 'string' && /^[\w-]+$/.test(code) ? `the ${code} code` : 'the code';
  return given.length > 0 ? `${name} with ${given.join(', ')}` : name;
}

/**
 * A code or a decoder names its own arguments, which a scenario does not have. This gives the same
 * refusal in the scenario's terms.
 */
export function inScenarioTerms(error: unknown, choice: Choice): unknown {
  if (!(error instanceof InputError)) return error;
  const { field, value, allowed } = error;
  if (field === 'code.size' && !allowed.includes('code.')) {
    const limit = allowed.replace(/(?<=\d) codewords/, '');
    return new InputError(`the number of codewords of ${codeOf(choice)}`, value, limit);
  }
  if (field === 'log2(code.size)') {
    return new InputError(`the bits in a codeword of ${codeOf(choice)}`, value, allowed);
  }
  return error;
}
