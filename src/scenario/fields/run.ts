import * as z from 'zod/mini';
import { choice, field, integer, listOf, name, real } from './field.js';

export const RUN_GROUP = {
  estimate: listOf(
    field(
      choice('simulation', 'bound', 'rate'),
      'kind',
      'simulation (default), union bound, or achievable rate',
    ),
  ),
  method: listOf(
    field(choice('auto', 'plain', 'importance'), 'name', 'auto (default), plain, importance'),
    { silent: 'auto' },
  ),
  snr: field(
    {
      schema: z.union([z.number(), z.array(z.number()), z.string()]),
      allowed: 'a number, a list or from:step:to',
    },
    'dB',
    'Eb/N0, or photons a bit: 12, or 10,15, or from:step:to (default 10:2:30)',
  ),
  precision: field(
    real(1e-4, 1),
    'share',
    'half-width of the 95% interval (default 0.1; of a rate, 0.01)',
  ),
  stopOn: field(choice('ser', 'ber'), 'rate', 'the rate that needs it: ser (default) or ber'),
  maxTime: field(real(1e-3, 1e7), 'seconds', 'stop the whole run after this time'),
  maxSymbols: field(integer(1, 1e15), 'count', 'stop each point after about this many symbols'),
  seed: field(
    { schema: z.union([z.number(), name]), allowed: 'a number or a text' },
    'seed',
    'a number or a text (default 1)',
  ),
  threads: field(integer(1, 1024), 'count', 'default: one for each core'),
  unused: field(choice('refuse', 'ignore'), 'how', 'refuse (default) or ignore an idle setting'),
  label: field({ schema: z.string(), allowed: 'a text' }, 'text', "the curves' label"),
};
