import { REAL_LIMITS } from '../../receiver/real/framing.js';
import {
  choice,
  customPart,
  type Field,
  field,
  integer,
  type Labelling,
  listOf,
  real,
} from './field.js';

const { jitterNs, offsetNs, pilots, users, sirDb, pulses, frameNs } = REAL_LIMITS;

/** Each applies only to the curves that it fits, so their labels show it. */
function impairmentOf(one: Field, list: Labelling): ReturnType<typeof listOf> {
  return listOf(one, {
    ...list,
    absent: typeof list.silent === 'string' ? list.silent : Number(list.silent ?? 0),
  });
}

export const REAL_LINK_GROUP = {
  jitter: impairmentOf(
    field(real(0, jitterNs), 'ns', "the standard deviation of each pulse's timing"),
    { unit: 'ns', silent: 0 },
  ),
  timingOffset: impairmentOf(
    field(real(-offsetNs, offsetNs), 'ns', 'the receiver listens this much too late'),
    { symbol: 'offset', unit: 'ns', silent: 0 },
  ),
  pilots: impairmentOf(
    field(integer(1, pilots), 'N', 'coherent decoders: estimate each gain from N pilots'),
    {},
  ),
  rake: impairmentOf(
    field(
      choice('partial', 'selective'),
      'kind',
      'partial (default): the first fingers; selective: the strongest',
    ),
    { silent: 'partial', names: { partial: 'partial Rake', selective: 'selective Rake' } },
  ),
  users: impairmentOf(
    field(integer(1, users), 'U', 'time-hopping users, the wanted one included (default 1)'),
    { silent: 1 },
  ),
  sir: impairmentOf(
    field(real(-sirDb, sirDb), 'dB', 'how much weaker each other user is (default 0)'),
    { symbol: 'SIR', unit: 'dB', silent: 0 },
  ),
  pulses: impairmentOf(
    field(
      integer(1, pulses),
      'Nf',
      'frames in a symbol duration, each with its pulses (default 1)',
    ),
    { symbol: 'Nf', silent: 1 },
  ),
  frameNs: impairmentOf(
    field(
      real(0.5, frameNs),
      'ns',
      'the frame (default M·δ); with --slot, echoes run on into the next',
    ),
    { symbol: 'Tf', unit: 'ns' },
  ),
  impairment: impairmentOf(
    field(customPart, 'module', 'a module with an impairment of your own, or none'),
    { silent: 'none', names: { none: 'no impairment' } },
  ),
};
