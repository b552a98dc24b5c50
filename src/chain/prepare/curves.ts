import { hasUnionBound } from '../../analysis/union-bound.js';
import { type Channel, isMeasured } from '../../channel/channel.js';
import { alphabetOf } from '../../core/code.js';
import { InputError } from '../../core/errors.js';
import { createRandom } from '../../core/random.js';
import { readingOf } from '../../result/point.js';
import { expandScenario, refuseUnused, type Unused } from '../../scenario/expand.js';
import { inFieldOrder } from '../../scenario/fields.js';
import { snrList } from '../../scenario/numbers.js';
import { type Choice, DEFAULTS, type Scenario } from '../../scenario/scenario.js';
import type { CurveSettings } from '../../scenario/settings.js';
import { bankOf } from '../bank.js';
import { type Chain, makeChain } from '../chain.js';
import { deciderSource } from '../decider.js';
import { noiseDeviation } from '../light.js';
import { checkLikelihoods } from '../loss.js';
import type { RealParts } from '../real/real-link.js';
import { type ChosenChannel, chooseChannel } from './choose-channel.js';
import { chooseCode } from './choose-code.js';
import { chooseImpairments, impairmentNotes } from './choose-impairments.js';
import { type Source, sourceOf } from './custom.js';
import { inScenarioTerms } from './explain.js';
import { idleSettings, withoutIdle } from './idle.js';
import { isPortable, type Job, openDecoder, sourcesOf } from './job.js';
import { chooseLight, lightChannel, lightNotes } from './light.js';
import type { Loader } from './loader.js';
import { captureNotes } from './measured.js';
import { chainNotes } from './notes.js';
import { chooseRate, rateNotes } from './rate.js';
import { receiverNotes } from './receivers.js';

export interface PreparedCurve {
  readonly job: Job;
  readonly chain: Chain;
  readonly modules?: string;
  /** In pulse widths, where it has an effect. The settings hold it only if it was given. */
  readonly fingerSpacing?: number;
  readonly notes: readonly string[];
  readonly unused: Unused;
}

/** Reads each file once, however many curves use it. */
function readingOnce(loader: Loader): Loader {
  const read = new Map<string, ReturnType<Loader['readChannel']>>();
  return {
    ...loader,
    readChannel(paths, options) {
      const key = JSON.stringify([paths, options]);
      const channel = read.get(key) ?? loader.readChannel(paths, options);
      read.set(key, channel);
      return channel;
    },
  };
}

function channelOf(
  chosen: ChosenChannel,
  parts: RealParts,
  settings: CurveSettings,
): Job['channel'] {
  const { channel, source } = chosen;
  return isMeasured(channel)
    ? { bank: bankOf(channel, parts, settings) }
    : (source as Source<Channel>);
}

async function prepareCurve(choice: Choice, loader: Loader): Promise<PreparedCurve> {
  const chosenCode = await chooseCode(choice, loader);
  const { code, family } = chosenCode;
  const usualDecoder = choice.noise === 'poisson' ? 'ml' : code.decoders[0].name;
  const named = await sourceOf('decoder', choice.decoder ?? usualDecoder, loader);
  const decoder = await openDecoder(named.source, code, choice.noise);
  const usualChannel =
    lightChannel(choice) ?? family?.channel ?? (code.complex ? 'rayleigh' : DEFAULTS.channel);
  const chosenChannel = await chooseChannel(choice, usualChannel, loader);

  const snr = snrList(choice.snr ?? DEFAULTS.snr);
  const optical = chosenChannel.settings.turbulence !== undefined;
  const light = chooseLight(choice, code, chosenChannel.channel, optical, snr);
  const rate = chooseRate(choice);

  const unused: Unused = {
    ...chosenCode.unused,
    ...chosenChannel.unused,
    ...light.unused,
    ...rate.unused,
  };
  const framed = decoder.frame !== undefined;
  if (!framed) unused.frame = unused.forgetting = `the ${decoder.name} decoder has no frames`;
  const { fingers, window } = choice;
  const usualFrontEnd = family?.frontEnd ?? { fingers: code.complex ? 1 : 6 };
  const frontEnd = (fingers ?? window) === undefined ? usualFrontEnd : { fingers, window };
  const hasFingers = 'fingers' in frontEnd && frontEnd.fingers !== undefined;
  const real = await chooseImpairments(choice, { code, decoder, hasFingers }, loader);
  Object.assign(unused, real.unused);
  const asked = inFieldOrder<CurveSettings>({
    ...chosenCode.settings,
    ...chosenChannel.settings,
    ...frontEnd,
    ...real.settings,
    ...(framed && { frame: choice.frame ?? decoder.frame, forgetting: choice.forgetting ?? 1 }),
    fingerSpacing: choice.fingerSpacing,
    rx: choice.rx ?? DEFAULTS.rx,
    decoder: 'name' in named.source ? decoder.name : named.text,
    slot: choice.slot,
    estimate: choice.estimate ?? DEFAULTS.estimate,
    method: choice.method ?? DEFAULTS.method,
    snr,
    precision: choice.precision ?? DEFAULTS.precision,
    stopOn: choice.stopOn,
    maxTime: choice.maxTime,
    maxSymbols: choice.maxSymbols,
    seed: choice.seed ?? DEFAULTS.seed,
    label: choice.label,
    ...light.settings,
    ...rate.settings,
  });
  const idle = idleSettings(asked, code, chosenChannel.channel);
  const settings = inFieldOrder(withoutIdle(asked, idle));
  if (settings.stopOn === 'ber' && readingOf(settings, code).bits === null) {
    const reason =
      settings.estimate === 'bound'
        ? 'the bound has no BER'
        : `the ${code.name} code's alphabet, ${alphabetOf(code)}, is not a power of two (see --subset)`;
    throw new InputError('stopOn', 'ber', `ser: ${reason}`);
  }
  const bounded = hasUnionBound(code) && decoder.rule?.kind === 'shift';
  if (settings.estimate === 'bound' && (!bounded || (settings.slot ?? settings.coherence))) {
    const allowed = "simulation: the bound is for the unitary code's ml, without slot or coherence";
    throw new InputError('estimate', 'bound', allowed);
  }

  const { impairment } = real;
  const channel = channelOf(chosenChannel, { code, decoder, impairment }, settings);
  const job: Job = {
    settings,
    code: chosenCode.source,
    decoder: named.source,
    channel,
    impairment: real.source,
  };
  const chain = makeChain(
    settings,
    code,
    decoder,
    'bank' in channel ? channel.bank : chosenChannel.channel,
    impairment,
  );
  // A decoder that does not apply says so now, before any work starts.
  const sigma = noiseDeviation(chain, settings.snr[0]);
  const decider = deciderSource(chain)(sigma, createRandom('check'));
  if (settings.estimate === 'rate') checkLikelihoods(chain, decider);
  const notes = [
    ...chosenCode.notes,
    ...chosenChannel.notes,
    ...(isMeasured(chosenChannel.channel) && chain.bank
      ? captureNotes(chosenChannel.channel, chain.bank.energies, settings)
      : []),
    ...chainNotes(chain),
    ...impairmentNotes(chain),
    ...lightNotes(chain),
    ...rateNotes(chain),
  ];
  const urls = sourcesOf(job).flatMap((source) => ('url' in source ? String(source.url) : []));
  const digests = [chosenCode.digest, ...(await Promise.all(urls.map(loader.moduleDigest)))];
  const modules = digests.join('') || undefined;
  const fingerSpacing = idle.fingerSpacing
    ? undefined
    : (settings.fingerSpacing ?? code.fingerSpacing ?? 1);
  return { job, chain, modules, fingerSpacing, notes, unused: { ...idle, ...unused } };
}

/** Checks the scenarios, loads what they name, and fills in the defaults: one entry a curve. */
export async function prepareCurves(
  scenarios: readonly Scenario[],
  host: Loader,
  pace?: (done: number) => Promise<void>,
): Promise<PreparedCurve[]> {
  const loader = readingOnce(host);
  const curves: PreparedCurve[] = [];
  for (const scenario of scenarios) {
    const own: PreparedCurve[] = [];
    for (const choice of expandScenario(scenario)) {
      await pace?.(curves.length + own.length);
      try {
        own.push(await prepareCurve(choice, loader));
      } catch (error) {
        throw inScenarioTerms(error, choice);
      }
    }
    const ignored = refuseUnused(scenario, own);
    // Values that a curve has no use for would repeat it. Objects may differ under one name.
    const texts = own.map(({ job }) => JSON.stringify(job.settings));
    const distinct = own.filter(({ job }, i) => !isPortable(job) || texts.indexOf(texts[i]) === i);
    curves.push(...distinct.map((curve) => ({ ...curve, notes: [...curve.notes, ...ignored] })));
  }
  const compared = receiverNotes(curves);
  return curves.map((curve) => ({ ...curve, notes: [...curve.notes, ...compared] }));
}
