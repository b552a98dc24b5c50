import type { Decoder } from '../../core/code.js';
import { InputError } from '../../core/errors.js';
import { softOutputsOf } from '../coherent/scorer.js';
import { createSphereSearch } from '../coherent/sphere.js';
import { createEquivalentChannel } from './equivalent-channel.js';
import { MOST_ML_WORDS, mlDecoder } from './ml.js';
import { signalSetOf } from './signal-set.js';

/** Each channel costs a Cholesky factor of order P·M. */
const LARGEST_ORDER = 512;

/** Equation (18) by a search that takes one whole PPM-PAM symbol at each level. */
export const sphereDecoder: Decoder = {
  name: 'sphere',
  coherent: true,
  rule: { kind: 'nearest' },
  prepare(code, setup) {
    const { tx, slots } = code;
    if (tx * slots > LARGEST_ORDER) {
      const most = Math.floor(LARGEST_ORDER / tx);
      throw new InputError('ppm', slots, `at most ${most} for the sphere decoder at tx ${tx}`);
    }
    const points = signalSetOf(code);
    const alphabet = points.axes.length;
    const equivalent = createEquivalentChannel(code, setup);
    const tree = { points, layers: tx, groups: 1, dictated: () => -1 };
    const sphere = createSphereSearch(tree, setup.arithmetic);
    return {
      ...(code.size <= MOST_ML_WORDS && softOutputsOf(() => mlDecoder.prepare(code, setup))),
      decide(received, words, channel) {
        equivalent.setChannel(channel);
        sphere.setGram(equivalent.gram);
        for (let block = 0; block < words.length; block++) {
          equivalent.filter(received, block, channel);
          const symbols = sphere.search(equivalent.matched, 0);
          let word = 0;
          for (let thread = tx - 1; thread >= 0; thread--) word = word * alphabet + symbols[thread];
          words[block] = word;
        }
      },
    };
  },
};
