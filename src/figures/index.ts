export type { Claim } from './claim.js';
export type { Figure } from './figure.js';
export { paperFigure, paperFigures } from './table.js';
export type { Estimate, Statement, Verdict } from './verdict.js';
