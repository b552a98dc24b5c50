import { entriesOf } from './basis.js';
import { addDigitwise } from './prime-field.js';

/**
 * A systematic code on labels. The entries of a block are numbered duration × tx + antenna; each
 * carries a label of the word, or one that earlier entries dictate.
 */
export interface Parity {
  readonly prime: number;
  /** The entries that carry the word's labels, lowest first. */
  readonly carriers: Int32Array;
  /** The label that the earlier ones dictate at an entry, or −1 at a carrier. */
  dictated(entry: number, labels: Int32Array): number;
  /** The label of every entry, from those of the carriers. */
  complete(information: readonly number[]): Int32Array;
}

/**
 * One copy of the matrix code for each digit of a label, all run at once. For a code over the
 * Gaussian integers, `turned` holds i times each label.
 */
export function parityOf(
  basis: readonly (readonly (readonly number[])[])[],
  prime: number,
  turned?: readonly number[],
): Parity {
  const rows = basis.map(entriesOf);
  const carriers = Int32Array.from(rows, (row) => row.indexOf(1));
  const checks = rows[0].map((_, entry) =>
    carriers.includes(entry)
      ? undefined
      : rows.flatMap((row, i) => (row[entry] ? [{ from: carriers[i], factor: row[entry] }] : [])),
  );

  function dictated(entry: number, labels: Int32Array): number {
    const terms = checks[entry];
    if (terms === undefined) return -1;
    let label = 0;
    for (let i = 0; i < terms.length; i++) {
      const { from, factor } = terms[i];
      label = addDigitwise(label, factor % prime, labels[from], prime);
      if (turned)
        label = addDigitwise(label, Math.floor(factor / prime), turned[labels[from]], prime);
    }
    return label;
  }

  function complete(information: readonly number[]): Int32Array {
    const labels = new Int32Array(checks.length);
    for (let entry = 0, next = 0; entry < labels.length; entry++) {
      labels[entry] = checks[entry] ? dictated(entry, labels) : information[next++];
    }
    return labels;
  }

  return { prime, carriers, dictated, complete };
}
