import { exponential, type Random } from '../core/random.js';
import type { ClusterProcess } from '../kernels/cluster-process.js';
import type { ChannelModel } from './channel.js';
import { DECAYS_KEPT } from './ieee-3a.js';
import type { Rays } from './response.js';
import { poisson, Variates } from './variates.js';

/** One environment of Molisch et al., IEEE 802.15.4a channel model: final report. */
export interface Environment {
  readonly name: string;
  /** L̄. */
  readonly meanClusters: number;
  /** Λ, in 1/ns. */
  readonly clusterRate: number;
  /** λ1 and λ2 in 1/ns, and the probability β that a gap between rays has the first rate. */
  readonly rayRates: readonly [first: number, second: number, share: number];
  /** Γ. */
  readonly clusterDecayNs: number;
  /** γ0. */
  readonly rayDecayNs: number;
  readonly clusterShadowingDb: number;
  /** The mean and standard deviation of ln m, as the report's program takes m0 and m̂0. */
  readonly nakagami: readonly [mean: number, deviation: number];
  /** σS. */
  readonly shadowingDb: number;
  /** Whether the first cluster arrives at time 0. */
  readonly lineOfSight: boolean;
}

/**
 * The environments on whose arrival, decay and fading parameters our two sources agree. For CM3 the
 * program assumes m = 3 on each cluster's first ray, but stores it where it is never read.
 */
export const ENVIRONMENTS: readonly Environment[] = [
  {
    name: '4a-cm1',
    meanClusters: 3,
    clusterRate: 0.047,
    rayRates: [1.54, 0.15, 0.095],
    clusterDecayNs: 22.61,
    rayDecayNs: 12.53,
    clusterShadowingDb: 2.75,
    nakagami: [0.67, 0.28],
    shadowingDb: 2.22,
    lineOfSight: true,
  },
  {
    name: '4a-cm2',
    meanClusters: 3.5,
    clusterRate: 0.12,
    rayRates: [1.77, 0.15, 0.045],
    clusterDecayNs: 26.27,
    rayDecayNs: 17.5,
    clusterShadowingDb: 2.93,
    nakagami: [0.69, 0.32],
    shadowingDb: 3.51,
    lineOfSight: false,
  },
  {
    name: '4a-cm3',
    meanClusters: 5.4,
    clusterRate: 0.016,
    rayRates: [0.19, 2.97, 0.0184],
    clusterDecayNs: 14.6,
    rayDecayNs: 6.4,
    clusterShadowingDb: 3,
    nakagami: [0.42, 0.31],
    shadowingDb: 1.9,
    lineOfSight: true,
  },
  {
    name: '4a-cm6',
    meanClusters: 10.5,
    clusterRate: 0.0243,
    rayRates: [0.15, 1.13, 0.062],
    clusterDecayNs: 104.7,
    rayDecayNs: 9.3,
    clusterShadowingDb: 3,
    nakagami: [0.56, 0.25],
    shadowingDb: 2,
    lineOfSight: false,
  },
  {
    name: '4a-cm9',
    meanClusters: 3.31,
    clusterRate: 0.0305,
    rayRates: [0.0225, 0.0225, 1],
    clusterDecayNs: 56,
    rayDecayNs: 0.92,
    clusterShadowingDb: 3,
    nakagami: [4.1, 2.5],
    shadowingDb: 3.96,
    lineOfSight: false,
  },
];

/**
 * Rays with Nakagami amplitudes and unit energy. The pulses have no carrier, so a random sign takes
 * the place of the report's uniform phase.
 */
function drawRays(environment: Environment, random: Random): Rays {
  const { clusterRate, clusterDecayNs, rayDecayNs } = environment;
  const [firstRate, secondRate, share] = environment.rayRates;
  const [logMean, logDeviation] = environment.nakagami;
  const clusterNepers = (environment.clusterShadowingDb * Math.LN10) / 10;
  const variates = new Variates(random);
  const delaysNs: number[] = [];
  const real: number[] = [];
  let energy = 0;
  const firstNs = environment.lineOfSight ? 0 : exponential(random) / clusterRate;
  let clusters = Math.max(1, poisson(random, environment.meanClusters));
  let clusterNs = 0;
  for (; clusters > 0 && clusterNs < DECAYS_KEPT * clusterDecayNs; clusters--) {
    const level = clusterNepers * variates.normal() - clusterNs / clusterDecayNs;
    for (let rayNs = 0; rayNs < DECAYS_KEPT * rayDecayNs; ) {
      const m = Math.exp(logMean + logDeviation * variates.normal());
      const power = (Math.exp(level - rayNs / rayDecayNs) * variates.gamma(m)) / m;
      energy += power;
      delaysNs.push(firstNs + clusterNs + rayNs);
      real.push(random() < 0.5 ? -Math.sqrt(power) : Math.sqrt(power));
      rayNs += exponential(random) / (random() < share ? firstRate : secondRate);
    }
    clusterNs += exponential(random) / clusterRate;
  }
  // A lone ray with a tiny m can underflow to nothing.
  if (energy === 0) return drawRays(environment, random);
  const scale = 1 / Math.sqrt(energy);
  for (let i = 0; i < real.length; i++) real[i] *= scale;
  return { delaysNs, real };
}

/** By a model's `draw`, so that a copy of the model with another `draw` has no process. */
const processes = new WeakMap<ChannelModel['draw'], ClusterProcess>();

export function environmentModel(environment: Environment): ChannelModel {
  const { name, shadowingDb, clusterShadowingDb, nakagami, ...shared } = environment;
  const draw = (random: Random): Rays => drawRays(environment, random);
  processes.set(draw, {
    ...shared,
    decaysKept: DECAYS_KEPT,
    clusterNepers: (clusterShadowingDb * Math.LN10) / 10,
    rayFading: { kind: 'nakagami', mean: nakagami[0], deviation: nakagami[1] },
  });
  return { name, shadowingDb, zeroMean: true, draw };
}

/** The whole process of an 802.15.4a model, as the kernel takes it. */
export function environmentProcess(model: ChannelModel): ClusterProcess | undefined {
  return processes.get(model.draw);
}
