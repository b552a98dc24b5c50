import { type Channel, isMeasured } from '../../channel/channel.js';
import type { Code } from '../../core/code.js';
import type { Unused } from '../../scenario/expand.js';
import type { CurveSettings } from '../../scenario/settings.js';
import { whyNoSpacing } from './receivers.js';

/** The settings that each part accepts, and that have no effect once the parts are put together. */
export function idleSettings(settings: CurveSettings, code: Code, channel: Channel): Unused {
  const idle: Unused = {};
  if (!code.differential) {
    idle.coherence = `the channel turns between blocks, and the ${code.name} code decides each alone`;
  }
  if (code.tx * settings.rx === 1) idle.correlation = 'there is one antenna at each end';
  if (settings.align === false && !isMeasured(channel) && channel.flat) {
    idle.align = `${channel.name} is one path at time 0`;
  }
  const noSpacing = whyNoSpacing(settings, channel);
  if (noSpacing) idle.fingerSpacing = noSpacing;
  if (settings.frame === 2 && settings.forgetting !== 1) {
    idle.forgetting = 'a frame of 2 blocks has no old estimate to forget';
  }
  return idle;
}

/** The settings with each idle one as if it had not been given. */
export function withoutIdle(settings: CurveSettings, idle: Unused): CurveSettings {
  const usual: Record<string, unknown> = { align: true, forgetting: 1 };
  return { ...settings, ...Object.fromEntries(Object.keys(idle).map((key) => [key, usual[key]])) };
}
