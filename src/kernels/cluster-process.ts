/**
 * A Saleh–Valenzuela process, wide enough for IEEE 802.15.3a and 802.15.4a. A ray τ after the start
 * of a cluster that is T after the first has the power exp(−T/Γ − τ/γ), times its cluster's fading
 * and its own. Signs are random, and a link has unit energy.
 */
export interface ClusterProcess {
  /** Λ, in 1/ns. */
  readonly clusterRate: number;
  /**
   * The mean of a Poisson number of clusters, of which there is at least one. Without it clusters
   * go on until their end, which then counts from time 0 and not from the first of them.
   */
  readonly meanClusters?: number;
  /** Two rates in 1/ns, and the probability that a gap between rays has the first. */
  readonly rayRates: readonly [first: number, second: number, share: number];
  /** Γ and γ. */
  readonly clusterDecayNs: number;
  readonly rayDecayNs: number;
  /** Whether the first cluster arrives at time 0. */
  readonly lineOfSight: boolean;
  /** Clusters and rays end after this many of their decay constants. */
  readonly decaysKept: number;
  /** The standard deviation of the natural log of a cluster's power. */
  readonly clusterNepers: number;
  /** The normal law of the log of a ray's power, or else of the log of its Nakagami m. */
  readonly rayFading: {
    readonly kind: 'lognormal' | 'nakagami';
    readonly mean: number;
    readonly deviation: number;
  };
}

/** Rays a nanosecond, in the long run. */
export function meanRayRate({ rayRates: [first, second, share] }: ClusterProcess): number {
  return 1 / (share / first + (1 - share) / second);
}
