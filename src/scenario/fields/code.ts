import * as z from 'zod/mini';
import { LIMITS } from '../../core/check.js';
import { customPart, field, indexLists, integer, listOf, name, toggle } from './field.js';

export const CODE_GROUP = {
  code: listOf(
    field(customPart, 'name', 'a family (listed below), or your own code as a file or a module'),
  ),
  tx: listOf(field(integer(1, LIMITS.tx), 'P', 'transmit antennas (default 2)')),
  ppm: listOf(field(integer(2, LIMITS.ppm), 'M', 'slots in a symbol duration (default 4)'), {
    symbol: 'M',
  }),
  theta: listOf(
    field(integer(1, LIMITS.ppm - 1), 'Θ', 'scalable: the longest run of pulses (default 1)'),
    { symbol: 'Θ' },
  ),
  carry: listOf(
    field(
      { schema: z.boolean(), allowed: 'true or false' },
      undefined,
      'scalable: add positions and runs apart, for full diversity at Θ > 1',
    ),
    { silent: true },
  ),
  pam: listOf(field(integer(1, 1024), 'M′', 'rate-one: amplitude levels (default 1)'), {
    symbol: 'M′',
    silent: 1,
  }),
  codebook: listOf(
    field(
      { schema: z.union([name, indexLists]), allowed: 'a name, a file or a list of tuples' },
      'name',
      'energy: published (default), baseline, best, or a file',
    ),
  ),
  durations: listOf(field(integer(1, 1024), 'T', 'rank: symbol durations in a block (default P)'), {
    symbol: 'T',
  }),
  diversity: listOf(
    field(integer(1, LIMITS.tx), 'd', 'rank: the least rank distance (default P)'),
    { symbol: 'd' },
  ),
  constellation: listOf(
    field(customPart, 'name', 'rank: qam4 (default), qam16, psk8, pam4, qam9, unified:…'),
  ),
  labelling: listOf(field(customPart, 'name', 'rank: gray (default), natural, or a matrix')),
  basis: listOf(
    field(customPart, 'matrices', 'rank: your own matrix code, as a file or 10/01+01/11'),
    { absent: 'Gabidulin' },
  ),
  differential: toggle('a code from a file: each word is added to the last'),
  complex: toggle('a code from a file: its entries are complex symbols'),
  alphabet: field(
    integer(2, 2 ** 16),
    'size',
    'a code from a file: the values of one symbol (default: all words)',
  ),
  subset: listOf(
    field(
      {
        schema: z.union([z.literal('max'), z.int()]),
        allowed: 'max, or a power of two',
        numeric: true,
      },
      'size',
      'keep the best 2^k words, or max, numbered for few bit errors',
    ),
    { absent: 0 },
  ),
};
