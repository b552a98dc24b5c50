import { close, stopWatching, watching, watchMargins } from './margin';
import { correlationTrial } from './rules/correlation';
import { energyTrial } from './rules/energy';
import { feedbackTrial } from './rules/feedback';
import { nearestTrial } from './rules/nearest';
import { pairTrial } from './rules/pair';
import { shiftTrial } from './rules/shift';
import { jointTrial, strongestSlotTrial } from './rules/strongest-slot';
import { assemble, channel, channelLength } from './sets';
import { closeTrials } from './tally';
import { all, dot, mul } from './vector';

export { setCode } from './code';
export { setFading } from './fading';
export { fillChiSquares } from './gamma';
export { fillBackground, fillPoisson, setBackground } from './poisson';
export { fillNormals, generatorState, restart } from './random';
export { drawLinks, setClusters } from './rays';
export * from './real/trials';
export { setColumns } from './rules/columns';
export { prepareCorrelation } from './rules/correlation';
export { prepareEnergy } from './rules/energy';
export { prepareFeedback } from './rules/feedback';
export { prepareNearest } from './rules/nearest';
export { preparePair } from './rules/pair';
export { preparePhotons, runPhotonTrials, setSpots } from './rules/photons';
export { prepareShift } from './rules/shift';
export { prepareTiltedShift, runTiltedShifts } from './rules/shift-tilt';
export { prepareStrongestSlot } from './rules/strongest-slot';
export { assemble, pickedGains, pickedLinks, pickSets, poolLinks, setPools } from './sets';
export { setSentLog } from './tally';
export { setCombs } from './taps';
export { setThinning } from './thinning';
export { allocate } from './vector';
export { setWeakLinks } from './weak-links';

/** Where `runTrials` stopped: the trial to go on from, and the close lanes of the four before it. */
export const stopped = memory.data(8, 4);

/**
 * Runs a trial on each of the picked sets from `from` up to `count`, by the rule with this number
 * in kernels/rules.ts. Logs the trials that erred, and returns how many did. With a `growth` above 0,
 * which bounds a score over the channel's energy, it stops after four trials with a close margin.
 */
export function runTrials(rule: i32, from: i32, count: i32, growth: f32, log: usize): i32 {
  let end = log;
  let first = from;
  let undecided = 0;
  for (; first < count && undecided === 0; first += 4) {
    assemble(first);
    if (growth > 0) watchMargins(mul(dot(channel, channel, channelLength), all(growth)));
    if (rule === 0) shiftTrial();
    else if (rule === 1) energyTrial();
    else if (rule === 2) nearestTrial();
    else if (rule === 3) correlationTrial();
    else if (rule === 4) pairTrial();
    else if (rule === 5) strongestSlotTrial();
    else if (rule === 6) feedbackTrial();
    else jointTrial();
    if (watching) undecided = i32x4.bitmask(close);
    end = closeTrials(first, end, undecided);
  }
  stopWatching();
  store<i32>(stopped, first);
  store<i32>(stopped, undecided, 4);
  return <i32>((end - log) / 12);
}
