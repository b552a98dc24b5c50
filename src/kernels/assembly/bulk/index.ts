// The kernels of the public decoders: a module apart from the simulator's.
export { setBatches, setChannel, writeScores } from './batch';
export { findBest } from './best';
export { rowEnergies, sumOfSquares } from './energies';
export { setFeedback, trackBackwards, trackForwards } from './feedback';
export { setProducts, setSums } from './network';
export { addExpectedProducts, findNoncentralRatios, setNoncentral } from './noncentral';
export { findBitRatios } from './ratios';
