// The gain of a whole link: a product of independent factors.
import { fillGammas } from './gamma';
import { exp } from './math';
import { exponential, normal } from './random';
import { all, floatAt, get, mul, mulAdd, set } from './vector';

const LOGNORMAL: f32 = 0;
const GAMMA: f32 = 1;

let factors: usize = 0;
let factorCount = 0;

/** Each factor is three floats: its kind and two parameters, as kernels/fading.ts lists them. */
export function setFading(table: usize, count: i32): void {
  factors = table;
  factorCount = count;
}

function drawFactor(out: usize, count: i32, kind: f32, first: f32, second: f32): void {
  if (kind === GAMMA && first >= 1) fillGammas(out, count, first, 1 / first);
  for (let i = 0; i < count; i++) {
    if (kind === LOGNORMAL) {
      set(out, i, exp(mulAdd(normal(), all(second), all(first))));
    } else if (kind !== GAMMA) {
      set(out, i, mul(exp(mul(exponential(), all(-1 / first))), all(1 + 1 / first)));
    } else if (first < 1) {
      // The one shape below 1 is ½: the size of a normal variate.
      set(out, i, f32x4.abs(normal()));
    } else if (second !== 1) {
      set(out, i, f32x4.sqrt(get(out, i)));
    }
  }
}

/** `count` vectors of gains. `scratch` has room for as many. */
export function drawGains(gains: usize, scratch: usize, count: i32): void {
  for (let i = 0; factorCount === 0 && i < count; i++) set(gains, i, all(1));
  for (let k = 0; k < factorCount; k++) {
    const kind = floatAt(factors, 3 * k);
    const out = k === 0 ? gains : scratch;
    drawFactor(out, count, kind, floatAt(factors, 3 * k + 1), floatAt(factors, 3 * k + 2));
    for (let i = 0; k > 0 && i < count; i++) set(gains, i, mul(get(gains, i), get(scratch, i)));
  }
}
