// Normal variates in bulk: Marsaglia and Tsang, "The Ziggurat Method for Generating Random
// Variables", on Doty-Humphrey's generator sfc32.
import { exponential, type Random } from './random.js';

const LAYERS = 256;
/** Where the tail starts, and the area of each layer under e^(−x²/2). */
const TAIL = 3.654152885361009;
const AREA = 0.004928673233974658;

const density = (x: number): number => Math.exp(-(x * x) / 2);

let edges: Float64Array | undefined;

/** The right edge of each layer, from the base up, and then 0. The base's stands for the tail too. */
function layerEdges(): Float64Array {
  const found = new Float64Array(LAYERS + 1);
  found.set([AREA / density(TAIL), TAIL]);
  for (let i = 2; i < LAYERS; i++) {
    found[i] = Math.sqrt(-2 * Math.log(AREA / found[i - 1] + density(found[i - 1])));
  }
  return found;
}

/** For a point that the next layer does not cover: the variate, or NaN to draw again. */
function beyondCore(x: number, layer: number, widths: Float64Array, random: Random): number {
  if (layer > 0) {
    const low = density(widths[layer]);
    const height = low + random() * (density(widths[layer + 1]) - low);
    return height < density(x) ? x : Number.NaN;
  }
  // An honest source passes 94% of these tries. The limit keeps a constant one from hanging.
  let excess = 0;
  for (let tries = 0; tries < 64; tries++) {
    excess = exponential(random) / TAIL;
    if (2 * exponential(random) > excess * excess) break;
  }
  return Math.sign(x) * (TAIL + excess);
}

/** Fills `out` with normal variates of mean 0, from a generator that `random` seeds. */
export function fillNormals(out: Float64Array, deviation: number, random: Random): void {
  edges ??= layerEdges();
  const widths = edges;
  const seed = (): number => (random() * 2 ** 32) | 0;
  let a = seed();
  let b = seed();
  let c = seed();
  let counter = seed();
  for (let i = 0; i < out.length; ) {
    const high = (((a + b) | 0) + counter) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + high) | 0;
    const low = (((a + b) | 0) + counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + low) | 0;
    counter = (counter + 2) | 0;
    // Eight bits pick the layer, and 53 others a point across it.
    const layer = low & (LAYERS - 1);
    let x = (high * 2 ** -31 + (low >>> 11) * 2 ** -52) * widths[layer];
    if (Math.abs(x) >= widths[layer + 1]) {
      x = beyondCore(x, layer, widths, random);
      if (Number.isNaN(x)) continue;
    }
    out[i++] = deviation * x;
  }
}
