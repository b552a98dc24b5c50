// Normal variates in bulk: Marsaglia and Tsang, "The Ziggurat Method for Generating Random
// Variables", on Doty-Humphrey's generator sfc32.
import { exponential, normal, type Random } from './random.js';

const LAYERS = 256;
/** Where the tail starts, and the area of each layer under e^(−x²/2). */
const TAIL = 3.654152885361009;
const AREA = 0.004928673233974658;

const density = (x: number): number => Math.exp(-(x * x) / 2);

/** Variates are drawn in runs of this length, by a loop without calls, which compiles best. */
const RUN = 256;

/** The right edge of each layer, from the base up, and then 0. The base's stands for the tail too. */
const edges = new Float64Array(LAYERS + 1);
const heights = new Float64Array(LAYERS + 1);
/** For each point of a run that the layer above does not cover: its place × LAYERS + its layer. */
const doubtful = new Int32Array(RUN);

function buildLayers(): void {
  edges.set([AREA / density(TAIL), TAIL]);
  for (let i = 2; i < LAYERS; i++) {
    edges[i] = Math.sqrt(-2 * Math.log(AREA / edges[i - 1] + density(edges[i - 1])));
  }
  heights.set(edges.map(density));
}

/** Draws `count` points from index `first` on, and returns how many of them are doubtful. */
function drawPoints(
  state: Int32Array,
  out: Float64Array,
  first: number,
  count: number,
  deviation: number,
): number {
  const widths = edges;
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let counter = state[3];
  let found = 0;
  for (let i = 0; i < count; i++) {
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
    const layer = low & 0xff;
    const x = ((high + (low >>> 11) / 0x200000) / 0x80000000) * widths[layer];
    out[first + i] = deviation * x;
    if (Math.abs(x) >= widths[layer + 1]) doubtful[found++] = i * LAYERS + layer;
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = counter;
  return found;
}

/** A doubtful point stands if it lies under the curve. Else any fresh variate may replace it. */
function settle(x: number, layer: number, random: Random): number {
  if (layer > 0) {
    const height = heights[layer] + random() * (heights[layer + 1] - heights[layer]);
    return height < density(x) ? x : normal(random);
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
  if (edges[0] === 0) buildLayers();
  const state = new Int32Array(4);
  for (let i = 0; i < state.length; i++) state[i] = random() * 2 ** 32;
  for (let first = 0; first < out.length; first += RUN) {
    const count = drawPoints(state, out, first, Math.min(RUN, out.length - first), deviation);
    for (let i = 0; i < count; i++) {
      const at = first + Math.floor(doubtful[i] / LAYERS);
      out[at] = deviation * settle(out[at] / deviation, doubtful[i] % LAYERS, random);
    }
  }
}
