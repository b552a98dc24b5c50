import * as z from 'zod/mini';
import { choice, field, indexLists, integer, real, text } from './field.js';

export const CHANNEL_FILE_GROUP = {
  sampleNs: field(real(1e-6, 1e6), 'ns', 'the sample period of a file without delays'),
  timeUnit: field(choice('s', 'ms', 'us', 'ns', 'ps'), 'unit', 'of delays: s, ms, us, ns, ps'),
  variable: field(text, 'name', 'the variable of a .mat or .npz file'),
  layout: field(text, 'name', 'columns, rows, real-imag, delay-amplitude, …'),
  taps: field(choice('rays', 'samples'), 'kind', 'rays, or samples that include the pulse'),
  decimal: field(choice('point', 'comma'), 'mark', 'point or comma'),
  normalise: field(choice('each', 'mean'), 'how', 'unit energy for each (default), or in the mean'),
  links: field(
    {
      schema: z.union([z.literal('sets'), indexLists]),
      allowed: 'sets, or indices for each link',
    },
    'indices',
    'the responses of each link, as 0-9/10-19, or "sets" for whole antenna sets in turn',
  ),
  reader: field(integer(1, 2), 'version', '1 reads files as results of format 1 did (default 2)'),
  digest: field(text, 'checksum', 'refuse responses other than those of an earlier result'),
};
