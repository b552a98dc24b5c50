import { InputError } from './errors.js';

/** log2 of an alphabet's size, or null where that is no whole number of bits. */
export function bitsOf(alphabet: number): number | null {
  const bits = Math.round(Math.log2(alphabet));
  return 2 ** bits === alphabet ? bits : null;
}

/** The number of bits in which two words below 2^32 differ. */
export function bitDistance(a: number, b: number): number {
  let count = 0;
  for (let rest = a ^ b; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** A sum of weights below this may have lost terms to underflow. */
const FAINT = 1e-280;

export function checkBits(size: number): number {
  const bits = bitsOf(size);
  if (bits === null) throw new InputError('code.size', size, 'a power of two to have bits');
  return bits;
}

/** Writes ln(P(bit = 0)/P(bit = 1)) as [block][bit], from log-likelihoods as [block][word]. */
export function bitLogRatios(logs: Float64Array, size: number, out: Float64Array): void {
  const bits = checkBits(size);
  const weights = new Float64Array(size);
  for (let at = 0, to = 0; at < logs.length; at += size) {
    let largest = logs[at];
    for (let i = at + 1; i < at + size; i++) if (logs[i] > largest) largest = logs[i];
    for (let word = 0; word < size; word++) weights[word] = Math.exp(logs[at + word] - largest);
    // Adding neighbours drops the lowest bit, which makes the next one the lowest.
    for (let bit = 0; bit < bits; bit++, to++) {
      let zeros = 0;
      let ones = 0;
      for (let i = 0; i < size >> (bit + 1); i++) {
        zeros += weights[2 * i];
        ones += weights[2 * i + 1];
        weights[i] = weights[2 * i] + weights[2 * i + 1];
      }
      out[to] =
        zeros > FAINT && ones > FAINT
          ? Math.log(zeros / ones)
          : logSumWhere(logs, at, size, bit, 0) - logSumWhere(logs, at, size, bit, 1);
    }
  }
}

function logSumWhere(
  logs: Float64Array,
  at: number,
  size: number,
  bit: number,
  value: number,
): number {
  let largest = Number.NEGATIVE_INFINITY;
  for (let word = 0; word < size; word++) {
    if (((word >> bit) & 1) === value) largest = Math.max(largest, logs[at + word]);
  }
  let sum = 0;
  for (let word = 0; word < size; word++) {
    if (((word >> bit) & 1) === value) sum += Math.exp(logs[at + word] - largest);
  }
  return largest + Math.log(sum);
}
