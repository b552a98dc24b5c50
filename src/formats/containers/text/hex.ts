import { fromPairs, type Values } from '../contents.js';
import type { Source } from '../source.js';
import { HEX_WORDS, type HexWord } from './hints.js';

/** A register's word, such as 0xFFAD. */
export const HEX_WORD = /^0x[\da-f]{1,8}$/i;

/** Longer than any number, name or checksum. */
const SHORTEST_RUN = 72;

export function isHexRun(cell: string): boolean {
  return (
    cell.length >= SHORTEST_RUN &&
    /[a-f]/i.test(cell) &&
    !/[^\da-f\s]/i.test(cell.replace(/^0x/i, ''))
  );
}

/** The signed integer whose two's complement in so many bits is `word`. */
export function signed(word: number, bits: number): number {
  return word >= 2 ** (bits - 1) ? word - 2 ** bits : word;
}

/** A dump of an accumulator: words for the real and the imaginary part of each sample in turn. */
export function parseHexRun(
  cell: string,
  hex: HexWord | undefined,
  place: string,
  source: Source,
): Values {
  if (!hex) {
    throw source.error(
      `${place} is a run of hex digits, whose width and byte order are unknown; if it holds ` +
        `signed real and imaginary parts in turn, give --hex ${HEX_WORDS.join(', ')}`,
    );
  }
  const digits = cell.replace(/^0x|\s/gi, '');
  const bits = Number.parseInt(hex, 10);
  const width = bits / 4;
  if (digits.length % (2 * width) !== 0 || /[^\da-f]/i.test(digits)) {
    throw source.error(
      `${place} is no whole number of pairs of ${bits}-bit hex words; check --hex`,
    );
  }
  source.spend('numbers', digits.length / width);
  const words = new Float64Array(digits.length / width).map((_, i) => {
    let word = 0;
    for (let k = 0; k < width; k += 2) {
      const at = i * width + (hex.endsWith('le') ? width - 2 - k : k);
      word = 256 * word + Number.parseInt(digits.slice(at, at + 2), 16);
    }
    return signed(word, bits);
  });
  return fromPairs(words);
}
