import { type Channel, type ChannelModel, fadingOf } from '../channel/channel.js';
import { awgn } from '../channel/flat.js';
import { checkResponse } from '../channel/response.js';
import { checksum } from '../core/checksum.js';
import type { Code, Decoder } from '../core/code.js';
import { cellCount } from '../core/codeword.js';
import { channelLength, decoderSetup } from '../core/decode.js';
import type { DecoderSetup } from '../core/decoder.js';
import { checkFrame } from '../core/encode.js';
import { InputError } from '../core/errors.js';
import { createRandom } from '../core/random.js';
import type { GainFactor } from '../kernels/fading.js';
import type { Impairment } from '../receiver/real/impairment.js';
import type { CurveSettings } from '../scenario/settings.js';
import type { Bank } from './bank.js';
import { asIntensities, pointingFactors } from './light.js';
import { type Observation, observationOf, widthOf } from './observation.js';
import { measuredExtent, modelExtent } from './real/extent.js';
import { activeImpairments, type RealLink, realLinkOf, whyPlain } from './real/real-link.js';
import { checkSize } from './size.js';

/** The most values in the blocks of one trial, and in the gains of one antenna set. */
const MOST_SAMPLES = 2 ** 22;
const MOST_GAINS = 2 ** 18;

/** A code, a channel and a receiver, ready to simulate. */
export interface Chain {
  readonly settings: CurveSettings;
  readonly code: Code;
  readonly decoder: Decoder;
  readonly setup: DecoderSetup;
  readonly observation: Observation;
  /** Set where the link has impairments. */
  readonly real?: RealLink;
  /** The branches of one receive antenna, or for a selective Rake all that it chooses among. */
  readonly width: number;
  /** Blocks in a trial, and the words that they carry. */
  readonly blocks: number;
  readonly words: number;
  /** One of these two is set. */
  readonly model?: ChannelModel;
  readonly bank?: Bank;
  /** The factors of a link's gain, which the simulator draws afresh whenever it uses a link. */
  readonly fading: readonly GainFactor[];
  /** Why importance sampling cannot vouch for this chain, if so: a clause after "because". */
  readonly plainBecause?: string;
}

/** A model whose amplitude has a known law becomes a fixed path, and that law a factor of its gain. */
function splitGain(
  model: ChannelModel | undefined,
  code: Code,
  settings: CurveSettings,
): Pick<Chain, 'model' | 'fading'> {
  const law = fadingOf(model ?? { name: 'measured', responses: [] }, settings.shadowing);
  const fading = [model?.amplitude ?? [], law ?? [], pointingFactors(settings)].flat();
  if (model?.amplitude) return { model: { ...model, fixed: true, draw: awgn.draw }, fading };
  // A Rayleigh amplitude with a uniform phase is a pair of normal variates.
  const isRayleigh = law?.kind === 'gamma' && law.shape === 1 && law.exponent === 0.5;
  const isNormal = isRayleigh && code.complex && model?.fixed && model.zeroMean;
  return { model, fading: isNormal ? [{ kind: 'normal' }] : fading };
}

function plainBecause({ slot }: CurveSettings, { coherent }: Decoder): string | undefined {
  if (slot === undefined || coherent) return undefined;
  return 'echoes in other slots can mislead this decoder on links of any strength';
}

export function makeChain(
  settings: CurveSettings,
  code: Code,
  decoder: Decoder,
  channel: Channel | Bank,
  impairment?: Impairment,
): Chain {
  const bank = 'gains' in channel ? channel : undefined;
  const given = 'draw' in channel ? channel : undefined;
  const model = given && settings.noise === 'poisson' ? asIntensities(given) : given;
  const real =
    bank && !bank.responses
      ? undefined
      : realLinkOf(settings, { code, decoder, impairment }, () =>
          model
            ? modelExtent(model, settings.align ?? true)
            : measuredExtent(bank?.responses ?? []),
        );
  const observation = real?.observation ?? observationOf(code, settings);
  if (code.complex && !model?.flat) {
    throw new InputError(
      'channel',
      settings.channel,
      'flat for a complex code, such as rayleigh or awgn',
    );
  }
  const sample = model && checkResponse('a drawn link', model.draw(createRandom('sample')));
  const width = sample ? widthOf(code, observation, sample) : (bank?.width ?? 0);
  const coupled = real?.coupled ?? settings.slot !== undefined;
  const branches = settings.rx * (real ? real.taps.parts * real.taps.fingers : width);
  const { forgetting } = settings;
  const setup: DecoderSetup = {
    ...decoderSetup(code, { branches, coupled, forgetting }),
    background: settings.background,
  };
  const blocks = checkFrame(code, settings.frame) ?? (code.differential ? 2 : 1);
  const samples = blocks * cellCount(code) * setup.branches;
  checkSize('the number of values received for one decision', samples, MOST_SAMPLES, settings);
  checkSize('the number of gains in one channel', channelLength(code, setup), MOST_GAINS, settings);
  return {
    settings,
    code,
    decoder,
    setup,
    observation,
    real,
    width,
    blocks,
    words: code.differential ? blocks - 1 : 1,
    bank,
    ...splitGain(model, code, settings),
    plainBecause: (real && whyPlain(real, decoder)) ?? plainBecause(settings, decoder),
  };
}

/**
 * The labels of a chain's random streams. They differ between curves, which are therefore
 * independent, and do not depend on the path or the form in which a part was given.
 */
export function streamName({ settings, code, decoder, setup, model, real }: Chain): string {
  const { window, slot, frame, forgetting, shadowing, turbulence, correlation, coherence } =
    settings;
  const { rx, labelling, align, estimate, fingerSpacing = code.fingerSpacing ?? 1 } = settings;
  const { background, pointing } = settings;
  const name = JSON.stringify([
    [code.name, code.tx, code.durations, code.slots, code.size, code.codeword(1), labelling],
    [decoder.name, rx, setup.branches, window, slot, frame, forgetting],
    [model?.name, shadowing, align, turbulence, correlation, coherence, estimate],
    ...(settings.power === 'light' || pointing
      ? [{ light: [settings.power, background, pointing] }]
      : []),
    ...(code.cycle === undefined ? [] : [code.cycle]),
    ...(fingerSpacing === (code.fingerSpacing ?? 1) ? [] : [{ fingerSpacing }]),
    ...(real ? [{ ...activeImpairments(settings), impairment: real.impairment?.name }] : []),
  ]);
  // Seeding reads the name in every batch, which takes as long as a short batch of counts.
  return settings.noise === 'poisson' ? checksum([name]) : name;
}
