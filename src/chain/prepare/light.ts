// The settings of an optical link: which apply, which are refused, and what to say of them.
import { type Channel, isMeasured } from '../../channel/channel.js';
import { PHOTON_DECODERS, photonRuleOf } from '../../codes/photon/decoders.js';
import { hasLookalikes } from '../../codes/photon/spots.js';
import { checkChoice } from '../../core/check.js';
import type { Code, Decoder } from '../../core/code.js';
import { InputError } from '../../core/errors.js';
import { lightOf, lightScale, MOST_PHOTONS_PER_BIT } from '../../core/light.js';
import type { Unused } from '../../scenario/expand.js';
import type { Choice } from '../../scenario/scenario.js';
import type { CurveSettings } from '../../scenario/settings.js';
import type { Chain } from '../chain.js';

/** The channel of a scenario that asks for light and names none. */
export function lightChannel({ noise, power, pointing }: Choice): string | undefined {
  const asked = noise === 'poisson' || power === 'light' || pointing !== undefined;
  return asked ? 'optical-lognormal' : undefined;
}

/** The code's own first decoder, whose name `ml` stands for another under photon counting. */
const GAUSSIAN = 'gaussian';

/** A decoder for counted photons, by its name. The code's own take the counts as they are. */
export function findPhotonDecoder(code: Code, name: string): Decoder {
  const all = [...PHOTON_DECODERS, ...code.decoders];
  const names = [...new Set([...all.map((decoder) => decoder.name), GAUSSIAN])];
  checkChoice('decoder', name, names);
  return all.find((decoder) => decoder.name === name) ?? renamed(code.decoders[0], GAUSSIAN);
}

function renamed(decoder: Decoder, name: string): Decoder {
  const { coherent, frame } = decoder;
  return { name, coherent, frame, prepare: (code, setup) => decoder.prepare(code, setup) };
}

/** A rule's kernels and proposals assume Gaussian noise. */
export function withoutRule(decoder: Decoder): Decoder {
  return decoder.rule ? renamed(decoder, decoder.name) : decoder;
}

const ONE_DETECTOR = 'a photon counter has one output for each slot and aperture';

function countingSettings(choice: Choice, snr: readonly number[]): Lit {
  const unused: Unused = {};
  if (choice.power === 'energy') unused.power = 'photons are counted at equal light';
  if ((choice.fingers ?? 1) > 1) unused.fingers = ONE_DETECTOR;
  unused.window = unused.slot = ONE_DETECTOR;
  const most = 10 * Math.log10(MOST_PHOTONS_PER_BIT);
  const beyond = snr.find((snrDb) => snrDb > most);
  if (beyond !== undefined) {
    throw new InputError('snr', beyond, `at most ${most} dB, as 10·log10 of the photons a bit`);
  }
  return {
    unused,
    settings: {
      power: 'light',
      noise: 'poisson',
      background: choice.background ?? 0,
      fingers: 1,
      window: undefined,
      slot: undefined,
    },
  };
}

interface Lit {
  readonly settings: Partial<CurveSettings>;
  readonly unused: Unused;
}

/** `optical` says whether the channel is one of the turbulence models. Radio stores no `power`. */
export function chooseLight(
  choice: Choice,
  code: Code,
  channel: Channel,
  optical: boolean,
  snr: readonly number[],
): Lit {
  const counting = choice.noise === 'poisson';
  const model = isMeasured(channel) ? undefined : channel;
  const isIntensity = Boolean(model?.flat && !model.zeroMean);
  if (counting ? !isIntensity : choice.power === 'light' && model?.zeroMean) {
    const wanted = counting ? 'to count photons' : 'at equal light';
    const allowed = `optical-lognormal, optical-gamma-gamma, awgn or another of intensities, ${wanted}`;
    throw new InputError('channel', channel.name, allowed);
  }
  const pointing = isIntensity ? choice.pointing : undefined;
  const lit: Lit = counting
    ? countingSettings(choice, snr)
    : { settings: {}, unused: { background: 'only --noise poisson has a background' } };
  if (!isIntensity) lit.unused.pointing = `${channel.name} is not a channel of intensities`;
  if (!(optical || counting || choice.power === 'light' || pointing !== undefined)) return lit;

  const power = lit.settings.power ?? choice.power;
  if (power !== 'energy' && !lightOf(code).unipolar) {
    const way = power ? '' : ' (--power energy simulates it all the same)';
    const allowed = `one without negative or complex amplitudes, which no laser can send${way}`;
    throw new InputError('code', code.name, allowed);
  }
  if (power === 'light') lightScale(code);
  return { ...lit, settings: { ...lit.settings, power: power ?? 'energy', pointing } };
}

function countingNotes({ code, decoder }: Chain): string[] {
  const rule = photonRuleOf(decoder);
  if (rule === 'ml' && code.differential) {
    return [
      `For counted photons, ml knows the intensities; the ${code.name} code's own receiver, which does not, is --decoder ${GAUSSIAN}.`,
    ];
  }
  if (rule === 'count' && hasLookalikes(code)) {
    return [
      `Some words of the ${code.name} code light the same slots, and the count decoder cannot tell them apart at any SNR.`,
    ];
  }
  const isOwn =
    decoder.name === GAUSSIAN || code.decoders.some(({ name }) => name === decoder.name);
  return !rule && isOwn
    ? [`The ${decoder.name} decoder was made for Gaussian noise, and takes the counts as they are.`]
    : [];
}

export function lightNotes(chain: Chain): string[] {
  const { settings, code, model, decoder } = chain;
  const notes = settings.noise === 'poisson' ? countingNotes(chain) : [];
  const { fingers = 1, window, power } = settings;
  if (model?.flat && fingers > 1 && !chain.real?.table && !chain.real?.others) {
    const ignores = decoder.coherent && settings.pilots === undefined;
    const effect = ignores ? 'this decoder ignores them' : '--fingers 1 leaves them out';
    notes.push(
      `${model.name} has one path, so all but the first of the ${fingers} fingers hold only noise; ${effect}.`,
    );
  }
  if (model?.flat && power && window !== undefined) {
    notes.push(
      `${model.name} has one path, so most of the ${window} ns window holds only noise; --fingers 1 leaves that out.`,
    );
  }
  if (power !== 'energy') return notes;
  const { unipolar, mean } = lightOf(code);
  if (!unipolar) {
    notes.push(
      `Warning: the ${code.name} code has negative or complex amplitudes, which no laser can send.`,
    );
  } else if (mean > 1.001) {
    notes.push(
      `At equal energy, the ${code.name} code on ${code.tx} lasers emits ${mean.toPrecision(3)} times the light of one, which flatters it by ${(20 * Math.log10(mean)).toFixed(1)} dB; --power light compares at equal light.`,
    );
  }
  return notes;
}
