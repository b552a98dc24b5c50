import * as z from 'zod/mini';
import { TAPERS } from '../../channel/measured/taper.js';
import type { ReadSettings } from '../settings.js';
import { choice, field, indexLists, integer, real, text } from './field.js';

const gate = {
  schema: z.union([z.literal('off'), z.number().check(z.gte(0), z.lte(100))]),
  allowed: 'off, or 0 to 100 dB above the noise floor',
  numeric: true,
};

const READING = {
  sampleNs: field(real(1e-6, 1e6), 'ns', 'the sample period of a file without delays'),
  timeUnit: field(choice('s', 'ms', 'us', 'ns', 'ps'), 'unit', 'of delays: s, ms, us, ns, ps'),
  variable: field(text, 'name', 'the variable, group, sheet or column that holds the channel'),
  layout: field(text, 'name', 'columns, rows, real-imag, delay-amplitude, …'),
  columns: field(text, 'from:to', 'read only these columns of a table, counted from 1'),
  values: field(choice('amplitude', 'power', 'db'), 'kind', 'amplitude, power or db'),
  taps: field(choice('rays', 'samples'), 'kind', 'rays, or samples that include the pulse'),
  pulseNs: field(real(1e-4, 1e4), 'ns', "the width of an oversampled waveform's pulse"),
  gate: field(gate, 'dB', 'cut samples less than this far above the noise; "off" keeps the noise'),
  band: field(text, 'from:to', 'the part of a frequency sweep to use, in GHz'),
  taper: field(choice(...TAPERS), 'window', `over a sweep: ${TAPERS.join(', ')}`),
  sweep: field(text, 'from:to', 'the first and last frequency in GHz, where a file lacks them'),
  ports: field(text, 'tx:rx', 'the ports of S-parameters: 1:2 is S21, and 1,2:3,4 four links'),
  decimal: field(choice('point', 'comma'), 'mark', 'point or comma'),
  hex: field(
    choice('16le', '16be', '24le', '24be', '32le', '32be'),
    'word',
    'bits and byte order in a run of hex digits, such as 16le',
  ),
  normalise: field(choice('each', 'mean'), 'how', 'unit energy for each (default), or in the mean'),
  reader: field(integer(1, 2), 'version', '1 reads files as results of format 1 did (default 2)'),
} satisfies Record<keyof ReadSettings, unknown>;

/** The fields that go to the reader of channel files. */
export const READ_FIELDS = Object.keys(READING) as (keyof ReadSettings)[];

export const CHANNEL_FILE_GROUP = {
  ...READING,
  signs: field(choice('random', 'keep'), 'how', 'random (default for magnitudes), or keep'),
  links: field(
    {
      schema: z.union([z.literal('sets'), indexLists]),
      allowed: 'sets, or indices for each link',
    },
    'indices',
    'the responses of each link, as 0-9/10-19, or "sets" for whole antenna sets in turn',
  ),
  digest: field(text, 'checksum', 'refuse responses other than those of an earlier result'),
};
