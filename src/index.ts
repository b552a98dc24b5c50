import type { Result } from './result/result.js';
import type { SimulateOptions } from './run/simulate.js';
import type { Scenario } from './scenario/scenario.js';

export type {
  Channel,
  ChannelModel,
  ClusterParameters,
  Fading,
  LinkOptions,
  MeasuredChannel,
} from './channel/channel.js';
export { drawLink } from './channel/channel.js';
export {
  type CleanedResponse,
  type CleanOptions,
  cleanResponse,
} from './channel/measured/clean.js';
export { type Sweep, type SweepOptions, sweepToResponse } from './channel/measured/sweep.js';
export type { Taper } from './channel/measured/taper.js';
export { channelModel, type ModelOptions } from './channel/models.js';
export { pulse } from './channel/pulse.js';
export type { ImpulseResponse, Rays, SampledPulse, SampledResponse } from './channel/response.js';
export type { ListedCode } from './codebook/build.js';
export type { CodeTraits } from './codebook/data.js';
export { codeFromMatrices, type Matrices, type MatrixOptions } from './codebook/matrices.js';
export { bestSubset, type SubsetCode } from './codebook/subset.js';
export { type AlamoutiOptions, alamoutiCode } from './codes/baselines/alamouti.js';
export { type RepetitionOptions, repetitionCode } from './codes/baselines/repetition.js';
export { type LaserOptions, simultaneousCode } from './codes/baselines/simultaneous.js';
export { spatialCode } from './codes/baselines/spatial.js';
export { coherentDecoder } from './codes/coherent/exhaustive.js';
export { type EnergyCode, energyCode } from './codes/energy/code.js';
export type { EnergyOptions } from './codes/energy/codebook.js';
export type { Tuple } from './codes/energy/threads.js';
export type { CodeSettings } from './codes/family.js';
export { type GeneralName, generalDecoders } from './codes/general/table.js';
export { type RateOneOptions, rateOneCode } from './codes/rate-one/code.js';
export { type ScalableOptions, scalableCode } from './codes/scalable/code.js';
export { type UnitaryOptions, unitaryCode } from './codes/unitary/code.js';
export type { Arithmetic } from './core/arithmetic.js';
export type { NestedArray, NumberArray, ShapedArray } from './core/array.js';
export { bytesToSymbols, symbolsToBytes } from './core/bytes.js';
export type { Decoder } from './core/code.js';
export { type Code, noiseDensity, type Recursion, rateOf } from './core/code.js';
export type { BlockShape, Codeword, Pulse } from './core/codeword.js';
export { type BlockDecoder, createDecoder, type DecoderOptions } from './core/decode.js';
export type { Decider, DecoderSetup } from './core/decoder.js';
export { createEncoder, type Encoder, type EncoderOptions, encode } from './core/encode.js';
export { FileError, InputError, PpmStcError } from './core/errors.js';
export { lightScale } from './core/light.js';
export { omega, ppmSignalSet } from './core/ppm.js';
export { createRandom, type Random } from './core/random.js';
export type { CorrelationTerm, Rule } from './core/rule.js';
export { type AntennaSetOptions, drawAntennaSets } from './receiver/antenna-sets.js';
export { coupledGains, type SlotSpacing } from './receiver/coupling.js';
export { crossCorrelate, type DetectorOptions, detectEnergies } from './receiver/detectors.js';
export {
  branchGains,
  type FrontEnd,
  type IntegrationWindow,
  type Rake,
  rakeFor,
} from './receiver/front-end.js';
export {
  countPhotons,
  createPhotonDecoder,
  type PhotonDecoder,
  type PhotonDecoderOptions,
  type PhotonOptions,
} from './receiver/photons.js';
export type { LinkSet } from './receiver/real/fingers.js';
export type { Impairment, ImpairmentContext, TimedPulse } from './receiver/real/impairment.js';
export {
  type OtherUser,
  type ReceiveOptions,
  type Reception,
  receive,
} from './receiver/real/receive.js';
export type { RakeKind } from './receiver/real/taps.js';
export { type TransmitOptions, transmit } from './receiver/transmit.js';
export { type Decibels, type GainOptions, gain, snrAt } from './result/gain.js';
export type { Rate } from './result/rate.js';
export type { Curve, Point, Result, Stop, Sums } from './result/result.js';
export type { Progress, SimulateOptions } from './run/simulate.js';
export type { Choice, ListField, Scenario, TypedList } from './scenario/scenario.js';
export type { ChannelFiles, CurveSettings, ReadSettings } from './scenario/settings.js';

/**
 * Error-rate curves with 95% intervals, on all cores: worker threads in Node, Web Workers in a
 * browser. A seed gives the same numbers on any number of either.
 *
 * @example
 * const result = await simulate({ code: 'unitary', tx: [1, 2], snr: '10:5:20' });
 * result.curves[1].points[2].stop; // 'precision'
 */
export async function simulate(
  scenario: Scenario | readonly Scenario[],
  options: SimulateOptions = {},
): Promise<Result> {
  const [{ platform }, { simulateOn }] = await Promise.all([
    import('#platform'),
    import('./run/simulate.js'),
  ]);
  return simulateOn(platform, scenario, options);
}

/**
 * Pools the shards of one run. Their batches are disjoint and independent, so the interval is valid
 * with any of them; those that are missing are listed in `merged.missing` and in the notes.
 */
export async function mergeResults(shards: readonly Result[]): Promise<Result> {
  const { migrateResult } = await import('./formats/migrate.js');
  return (await import('./result/merge.js')).mergeShards(shards.map(migrateResult));
}
