import * as z from 'zod/mini';
import { customPart, field, listOf, real } from './field.js';

export const CHANNEL_GROUP = {
  channel: listOf(
    field(customPart, 'name...', 'a model (listed below; default cm2), files, or a module'),
  ),
  shadowing: listOf(
    field(real(0, 12), 'dB', "log-normal shadowing; 0 for none (default: the model's)"),
    { unit: 'dB', silent: 0 },
  ),
  align: field(
    { schema: z.boolean(), allowed: 'true or false' },
    undefined,
    "keep the delay before each link's first path",
  ),
  turbulence: listOf(field(real(1e-3, 100), 'variance', 'optical: the Rytov variance')),
  correlation: listOf(field(real(0, 1), 'ρ', 'correlation between neighbouring antennas'), {
    symbol: 'ρ',
  }),
  coherence: listOf(
    field(real(1, 1e9), 'blocks', 'let the channel turn into a new one in this time'),
  ),
};
