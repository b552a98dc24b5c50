// The kernels of the public decoders, in 64-bit floats: a module apart from the simulator's.
export { findBest } from './best';
export { trackBackwards, trackForwards } from './feedback';
export { exponentials, logBessels } from './math';
export { setProducts, setSums, writeScores } from './network';
export { sumOfSquares } from './products';
export { findBitRatios } from './ratios';
