// What the fingers of one trial hear of a pulse. A trial's outputs lie side by side, as
// [cell][receive antenna][part][finger]. A user's links are pairs of an address and a gain.
import { allocate, floatAt, intAt, scalarAt } from '../vector';

/** Stands for the fingers that fill up a vector: it lies beyond every table. */
export const NOWHERE = 1 << 30;

export let rx = 0;
export let parts = 0;
export let fingers = 0;
export let positions = 0;
export let branches = 0;
/** As [trial][receive antenna][finger]: each finger's position, and its distance in table steps. */
export let placed: usize = 0;
let steps: usize = 0;
export let padded = 0;
let stepsApart = 0;
let trialPlaced: usize = 0;
export let trialSteps: usize = 0;

export function setFingers(
  rxCount: i32,
  partCount: i32,
  fingerCount: i32,
  positionCount: i32,
  spacingSteps: i32,
): usize {
  rx = rxCount;
  parts = partCount;
  fingers = fingerCount;
  positions = positionCount;
  branches = rx * parts * fingers;
  padded = (fingers + 3) & ~3;
  stepsApart = spacingSteps;
  placed = allocate((4 * rx * fingers) << 2);
  steps = allocate((4 * rx * padded) << 2);
  for (let i = 0; i < 4 * rx * padded; i++) store<i32>(scalarAt(steps, i), NOWHERE);
  for (let i = 0; i < 4 * rx * fingers; i++) place(i / fingers, i % fingers, i % fingers);
  return placed;
}

/** `rake` is trial × rx + receive antenna. */
// inline
export function place(rake: i32, finger: i32, position: i32): void {
  store<i32>(scalarAt(placed, rake * fingers + finger), position);
  store<i32>(scalarAt(steps, rake * padded + finger), position * stepsApart);
}

export function useTrial(trial: i32): void {
  trialPlaced = scalarAt(placed, trial * rx * fingers);
  trialSteps = scalarAt(steps, trial * rx * padded);
}

/** Adds a pulse that is on time, from the gains at the head of each link. */
export function hearOnTime(links: usize, gain: f32, cell: usize): void {
  let out = cell;
  for (let q = 0; q < rx; q++) {
    const scale = gain * floatAt(links, 2 * q + 1);
    const rake = scalarAt(trialPlaced, q * fingers);
    for (let part = 0; part < parts; part++) {
      const link = scalarAt(<usize>intAt(links, 2 * q), part * positions);
      for (let l = 0; l < fingers; l++, out += 4) {
        store<f32>(out, load<f32>(out) + scale * floatAt(link, intAt(rake, l)));
      }
    }
  }
}
