import type { Channel } from '../../channel/channel.js';
import { findAnyDecoder, withRule } from '../../codes/general/table.js';
import type { Code, Decoder } from '../../core/code.js';
import type { Impairment } from '../../receiver/real/impairment.js';
import type { CurveSettings } from '../../scenario/settings.js';
import type { Bank } from '../bank.js';
import { type Chain, makeChain } from '../chain.js';
import { openChannel } from './choose-channel.js';
import { type CodeSource, openCode } from './choose-code.js';
import { openImpairment } from './choose-impairments.js';
import { checkDecoder, importPart, type Source } from './custom.js';
import { findPhotonDecoder, withoutRule } from './light.js';

/** All that a thread needs to work on one curve. */
export interface Job {
  readonly settings: CurveSettings;
  readonly code: CodeSource;
  readonly decoder: Source<Decoder>;
  readonly channel: Source<Channel> | { bank: Bank };
  readonly impairment?: Source<Impairment>;
}

/** Where the job's parts come from. */
export function sourcesOf({ code, decoder, channel, impairment }: Job): object[] {
  return [code, decoder, channel, impairment ?? {}];
}

/** Objects cannot be sent to threads. */
export function isPortable(job: Job): boolean {
  return sourcesOf(job).every((source) => !('object' in source));
}

export async function openDecoder(
  source: Source<Decoder>,
  code: Code,
  noise?: CurveSettings['noise'],
): Promise<Decoder> {
  const counting = noise === 'poisson';
  const decoder =
    'name' in source
      ? (counting ? findPhotonDecoder : findAnyDecoder)(code, source.name)
      : checkDecoder('url' in source ? await importPart(source.url) : source.object);
  return counting ? withoutRule(decoder) : withRule(decoder, code);
}

/** Builds a job's chain again, on whichever thread has the job. */
export async function openChain(job: Job): Promise<Chain> {
  const code = await openCode(job.code, job.settings);
  const decoder = await openDecoder(job.decoder, code, job.settings.noise);
  const channel =
    'bank' in job.channel
      ? job.channel.bank
      : await openChannel(job.channel, job.settings.turbulence);
  return makeChain(job.settings, code, decoder, channel, await openImpairment(job.impairment));
}
