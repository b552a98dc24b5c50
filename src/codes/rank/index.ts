export type { Basis } from './basis.js';
export { type RankCode, type RankOptions, rankCode } from './code.js';
export { type Complex, complexChannel, complexCodeword, complexSamples } from './complex.js';
export { type GabidulinOptions, gabidulinBasis } from './gabidulin.js';
export type { AffineLabelling } from './labelling.js';
export type { DigitMatrix } from './prime-field.js';
export type { UnifiedConstellation } from './unified.js';
