import { exponential, normal, type Random, randomSign } from '../core/random.js';
import type { ClusterProcess } from '../kernels/cluster-process.js';
import type { ChannelModel, ClusterParameters } from './channel.js';
import { type Rays, withUnitEnergy } from './response.js';

/** The standard deviation of the natural log of a cluster's amplitude, and of a ray's: 3.3941 dB. */
export const FADING_NEPERS = (3.3941 * Math.LN10) / 20;
/** Clusters and rays end after this many of their decay constants. */
export const DECAYS_KEPT = 10;

/** The whole process, as the kernel takes it. */
export function clusterProcess(parameters: ClusterParameters): ClusterProcess {
  const { rayRate, ...shared } = parameters;
  return {
    ...shared,
    rayRates: [rayRate, rayRate, 1],
    decaysKept: DECAYS_KEPT,
    clusterNepers: 2 * FADING_NEPERS,
    rayFading: { kind: 'lognormal', mean: 0, deviation: 2 * FADING_NEPERS },
  };
}

/** The multipath model of IEEE 802.15.3a (Foerster, Channel Modeling Sub-committee Report Final). */
function drawRays(parameters: ClusterParameters, random: Random): Rays {
  const { clusterRate, rayRate, clusterDecayNs, rayDecayNs, lineOfSight } = parameters;
  const delaysNs: number[] = [];
  const real: number[] = [];
  // A first cluster that came too late would leave the link empty, so it is drawn again.
  while (real.length === 0) {
    let clusterNs = lineOfSight ? 0 : exponential(random) / clusterRate;
    while (clusterNs < DECAYS_KEPT * clusterDecayNs) {
      const level = FADING_NEPERS * normal(random) - clusterNs / (2 * clusterDecayNs);
      for (
        let rayNs = 0;
        rayNs < DECAYS_KEPT * rayDecayNs;
        rayNs += exponential(random) / rayRate
      ) {
        const size = Math.exp(level + FADING_NEPERS * normal(random) - rayNs / (2 * rayDecayNs));
        delaysNs.push(clusterNs + rayNs);
        real.push(randomSign(random) * size);
      }
      clusterNs += exponential(random) / clusterRate;
    }
  }
  return withUnitEnergy({ delaysNs, real });
}

function model(
  name: string,
  [clusterRate, rayRate, clusterDecayNs, rayDecayNs]: number[],
  lineOfSight = false,
): ChannelModel {
  const clusters = { clusterRate, rayRate, clusterDecayNs, rayDecayNs, lineOfSight };
  return {
    name,
    clusters,
    shadowingDb: 3,
    zeroMean: true,
    draw: (random) => drawRays(clusters, random),
  };
}

/** CM1 to CM4, from Λ, λ, Γ and γ. */
export const IEEE_3A_MODELS: readonly ChannelModel[] = [
  model('cm1', [0.0233, 2.5, 7.1, 4.3], true),
  model('cm2', [0.4, 0.5, 5.5, 6.7]),
  model('cm3', [0.0667, 2.1, 14, 7.9]),
  model('cm4', [0.0667, 2.1, 24, 12]),
];
