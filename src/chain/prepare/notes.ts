import type { Chain } from '../chain.js';

/** What a reader should know about a link's curve, one sentence each. */
export function chainNotes(chain: Chain): string[] {
  const { settings, code, decoder, model, bank, observation } = chain;
  const notes: string[] = [];
  if (bank) {
    const count = bank.measured;
    const these = count === 1 ? 'this one response' : `these ${count} responses`;
    notes.push(`The intervals hold for ${these} alone, not for the place where they were taken.`);
    if (count < code.tx * settings.rx && settings.links === undefined) {
      notes.push('There are fewer responses than links, so the links of a set repeat them.');
    }
  }
  const alike =
    (model?.fixed && chain.fading.length === 0) || (bank && bank.energies.length < code.tx);
  if (decoder.rule?.kind === 'strongest-slot' && code.tx > 1 && alike) {
    notes.push(
      `The ${decoder.name} decoder tells antennas apart by their links alone, and fails at any SNR where they are identical, as here; the joint decoder does not.`,
    );
  }
  if (settings.correlation) {
    notes.push(
      "The correlation is ppm-stc's own model, a mix of independent links; it is not Kunisch and Pamp's.",
    );
  }
  if (observation.coupling?.overlapping) {
    notes.push('Some correlators overlap at this slot length; the receiver whitens their noise.');
  }
  return notes;
}
