import type { Code, Decoder } from '../../core/code.js';
import { withNearestBulk } from '../bulk/offers.js';
import { coherentDecoder, MOST_LISTED_WORDS } from '../coherent/exhaustive.js';
import { createMatchedFilter } from '../coherent/matched-filter.js';
import { checkSearchable, softOutputsOf } from '../coherent/scorer.js';
import { createSphereSearch, type SparsePoints } from '../coherent/sphere.js';
import { columnSearch } from './column-search.js';
import type { Complex } from './complex.js';
import type { Parity } from './parity.js';

/** Up to here, scoring every column (what all antennas send in a duration) beats a sphere search. */
const FEW_COLUMNS = 16;
/** Beyond this, a sphere search spends more on the dictated entries than it saves. */
const FEW_ANTENNAS = 5;

/** Up to here, the kernels score every word of many blocks sooner than a search prunes them. */
const FEW_WORDS = 256;

type Search = typeof columnSearch;

function inThePlane(points: readonly Complex[]): SparsePoints {
  const amplitudes = Float64Array.from(points.flatMap(({ re, im }) => [re, im]));
  return {
    dimensions: 2,
    terms: 2,
    axes: Int32Array.from(amplitudes, (_, i) => i % 2),
    amplitudes,
  };
}

/** A level of the search is an entry of the block: it branches only where the code leaves it free. */
const sphereSearch: Search = (code, points, { carriers, dictated }, setup) => {
  const { tx, durations } = code;
  // Without parity nothing ties the durations together, and each is searched alone.
  const groups = carriers.length === tx * durations ? 1 : durations;
  const tree = { points: inThePlane(points), layers: tx, groups, dictated };
  const sphere = createSphereSearch(tree, setup.arithmetic);
  const front = createMatchedFilter(code, setup);
  const labels = new Int32Array(tx * durations);
  return (received, words, channel) => {
    front.setChannel(channel);
    sphere.setGram(front.gram);
    for (let block = 0; block < words.length; block++) {
      front.filter(received, block, channel);
      for (let entry = 0; entry < labels.length; entry += groups * tx) {
        labels.set(sphere.search(front.outputs, 2 * entry), entry);
      }
      let word = 0;
      for (let i = carriers.length - 1; i >= 0; i--) {
        word = word * points.length + labels[carriers[i]];
      }
      words[block] = word;
    }
  };
};

/** A sphere search prunes within a duration only if there are as many branches as antennas. */
const fasterSearch: Search = (code, points, parity, setup) => {
  const { tx } = code;
  const suitsSphere =
    setup.branches >= tx && tx <= FEW_ANTENNAS && points.length ** tx > FEW_COLUMNS;
  return (suitsSphere ? sphereSearch : columnSearch)(code, points, parity, setup);
};

/** Short blocks with few columns are pruned best, and blocks of many antennas worst. */
function mostWords({ tx, durations }: Code, q: number): number {
  if (tx > FEW_ANTENNAS) return 2 ** 16;
  return durations <= 4 && q ** tx <= 2 ** 12 ? 2 ** 24 : 2 ** 20;
}

export function rankDecoders(points: readonly Complex[], parity: Parity): Decoder[] {
  const pruned = (name: string, search: Search): Decoder => ({
    ...coherentDecoder,
    name,
    prepare(code, setup) {
      checkSearchable(code, mostWords(code, points.length), 'to be searched');
      // A user's own code may use few of its columns, which the searches would all tabulate.
      const columns = points.length ** code.tx;
      if (columns > code.size && columns > MOST_LISTED_WORDS)
        return coherentDecoder.prepare(code, setup);
      const isListed = code.size <= MOST_LISTED_WORDS;
      const decider = {
        ...(isListed && softOutputsOf(() => coherentDecoder.prepare(code, setup))),
        decide: search(code, points, parity, setup),
      };
      const isFew = search === fasterSearch && code.size <= FEW_WORDS;
      return isFew ? withNearestBulk(code, setup, decider) : decider;
    },
  });
  return [
    pruned('ml', fasterSearch),
    pruned('sphere', sphereSearch),
    { ...coherentDecoder, name: 'exhaustive' },
  ];
}
