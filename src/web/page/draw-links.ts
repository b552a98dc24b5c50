// Links for the picture of one transmission, drawn by the library's plain functions.
import type { Chain } from '../../chain/chain.js';
import { type ChannelModel, drawLink, type MeasuredChannel } from '../../channel/channel.js';
import { channelModel } from '../../channel/models.js';
import { energyOf, type ImpulseResponse, scaleResponse } from '../../channel/response.js';
import { type Random, randomIndex } from '../../core/random.js';
import type { FieldName } from './fields.js';

/** The picture's links are independent, and hold still. */
const NOT_DRAWN = ['correlation', 'coherence', 'links'] as const;

export function leftOut({ settings }: Chain): FieldName[] {
  return NOT_DRAWN.filter((field) => settings[field] !== undefined);
}

function modelOf({ settings }: Chain, file?: MeasuredChannel): ChannelModel {
  if (!file) return channelModel(String(settings.channel), { turbulence: settings.turbulence });
  return {
    name: file.name,
    draw(random) {
      const response = file.responses[randomIndex(random, file.responses.length)];
      return scaleResponse(response, settings.signs === 'random' && random() < 0.5 ? -1 : 1);
    },
  };
}

/** As [transmit antenna][receive antenna]. */
export function drawLinks(
  chain: Chain,
  random: Random,
  file?: MeasuredChannel,
): ImpulseResponse[][] {
  const { code, settings } = chain;
  const { shadowing: shadowingDb, pointing, align } = settings;
  const model = modelOf(chain, file);
  function drawOne(): ImpulseResponse {
    let link = drawLink(model, random, { shadowingDb, align: align && !file });
    if (pointing) link = scaleResponse(link, (1 + pointing ** -2) * random() ** (pointing ** -2));
    if (!code.complex || !model.zeroMean) return link;
    // Under a complex code, a path with a random sign has a uniform phase.
    const [size, angle] = [Math.sqrt(energyOf(link)), 2 * Math.PI * random()];
    return { delaysNs: [0], real: [size * Math.cos(angle)], imag: [size * Math.sin(angle)] };
  }
  return Array.from({ length: code.tx }, () => Array.from({ length: settings.rx }, drawOne));
}
