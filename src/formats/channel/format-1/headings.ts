import { type Heading, type Role, unitsOf, wordsOf } from '../meaning/headings.js';

/** The first that fits wins. Each is matched against lower-case words between spaces. */
const FORMER_ROLES: readonly (readonly [Role, RegExp])[] = [
  ['index', /^ ((sample|tap|path|ray|row) )?(index|idx|no|nr|number) $|^ (unnamed 0|n|k) $/],
  ['index', /^ (sample|tap|bin|path|ray) $|^ (delay|time) (in )?(samples|taps|bins|index) $/],
  ['response', /^ (response|reali[sz]ation|link|channel|snapshot|frame|trial|run) (id |no )?$/],
  ['response', /^ (id|tx|rx|antenna|position) $/],
  ['frequency', /^ (freq|frequency) |^ f [kmg]?hz $/],
  ['imag', / (im|imag|imaginary|quadrature) |^ q (\d+ )?$/],
  ['real', / (re|real|in ?phase) |^ i (\d+ )?$/],
  ['phase', / (phases?|arg) |^ (angle|phi) (rad\w* |deg\w* )?$/],
  ['power', / (power|pdp) /],
  ['amplitude', / (amplitudes?|ampl?s?|gains?|magnitudes?|mag|abs|voltage|volts?) /],
  ['delay', / (delays?|times?|taus?|τ|toa) |^ t /],
  ['amplitude', / (values?|cir|coefficients?) |^ h |^ impulse response $/],
];

/** A name as format 1 understood it. */
export function formerHeadingOf(name: string): Heading {
  const words = wordsOf(name);
  const units = unitsOf(name, words);
  const named = FORMER_ROLES.find(([, word]) => word.test(words))?.[0];
  const role = named ?? (units.timeUnit && 'delay') ?? (units.decibels ? 'amplitude' : undefined);
  return { ...units, role, sampled: / sample time /.test(words) };
}
