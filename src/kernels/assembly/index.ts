import { correlationTrial } from './rules/correlation';
import { energyTrial } from './rules/energy';
import { feedbackTrial } from './rules/feedback';
import { nearestTrial } from './rules/nearest';
import { pairTrial } from './rules/pair';
import { shiftTrial } from './rules/shift';
import { jointTrial, strongestSlotTrial } from './rules/strongest-slot';
import { assemble } from './sets';
import { closeTrials } from './tally';

export { setCode } from './code';
export { setFading } from './fading';
export { fillChiSquares } from './gamma';
export { fillNormals, generatorState, restart } from './random';
export { drawLinks, setClusters } from './rays';
export { setColumns } from './rules/columns';
export { prepareCorrelation } from './rules/correlation';
export { prepareEnergy } from './rules/energy';
export { prepareFeedback } from './rules/feedback';
export { prepareNearest } from './rules/nearest';
export { preparePair } from './rules/pair';
export { prepareShift } from './rules/shift';
export { prepareStrongestSlot } from './rules/strongest-slot';
export {
  assemble,
  channel,
  pickSets,
  poolEnergies,
  poolLinks,
  poolLogWeights,
  setEnergies,
  setPoolSize,
  setPools,
} from './sets';
export { setCombs } from './taps';
export { allocate } from './vector';

/**
 * Runs a trial on each of the first `count` picked sets, by the rule with this number in
 * kernels/rules.ts. Logs the trials that erred, and returns how many did.
 */
export function runTrials(rule: i32, count: i32, log: usize): i32 {
  let end = log;
  for (let first = 0; first < count; first += 4) {
    assemble(first);
    if (rule === 0) shiftTrial();
    else if (rule === 1) energyTrial();
    else if (rule === 2) nearestTrial();
    else if (rule === 3) correlationTrial();
    else if (rule === 4) pairTrial();
    else if (rule === 5) strongestSlotTrial();
    else if (rule === 6) feedbackTrial();
    else jointTrial();
    end = closeTrials(first, end);
  }
  return <i32>((end - log) / 12);
}
