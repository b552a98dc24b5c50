/** `weight` times the correlation of a cell of the earlier block with a cell of the later one. */
export interface CorrelationTerm {
  readonly earlier: number;
  readonly later: number;
  readonly weight: number;
}

/**
 * The decision rules that the simulator has kernels for. A decoder that names one promises to make
 * the same decisions, by whatever algorithm. Below, Y is a block as cells × branches, C_a is
 * codeword a as cells × antennas, and H is the channel.
 */
export type Rule =
  /** The a that minimises ‖Y − C_a·H‖². A differential code outputs the change in a. */
  | { readonly kind: 'nearest' }
  /** The a whose pulses' cells hold the most energy. */
  | { readonly kind: 'energy' }
  /**
   * The word whose terms have the largest sum. Its error rate must not depend on the state. With
   * `bySymbol`, that sum has a part for each symbol, so that each can be decided alone.
   */
  | {
      readonly kind: 'correlation';
      readonly bySymbol?: boolean;
      terms(word: number): readonly CorrelationTerm[];
    }
  /**
   * The unitary code's rule. With cells numbered n = slot·durations + duration, the z that
   * maximises Σ_n Y0[n]·Y1[n + z]. State a has antenna p in cell a + p.
   */
  | { readonly kind: 'shift' }
  /** The unitary code's simplified rule, which keeps the strongest slot of each duration. */
  | { readonly kind: 'strongest-slot' }
  /** The `shift` rule, after all but the strongest slot of each duration is set to zero. */
  | { readonly kind: 'joint' }
  /** b − a for the pair that maximises ⟨C_aᵀ·Y0, C_bᵀ·Y1⟩, or with `glrt` ‖C_aᵀ·Y0 + C_bᵀ·Y1‖². */
  | { readonly kind: 'pair'; readonly glrt: boolean }
  /**
   * Decision feedback over a frame. With F_1 = C_0ᵀ·Y_0, block t takes the state b that maximises
   * ‖F_t + C_bᵀ·Y_t‖², and F_(t+1) = forgetting·F_t + C_bᵀ·Y_t. A second pass runs from the last
   * block down to block 1 with F_t + B in place of F_t, where B starts at 0 and gathers its own
   * decisions in the same way. The words are the changes in state.
   */
  | { readonly kind: 'feedback'; readonly passes: 1 | 2 };
