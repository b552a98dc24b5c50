// Finds the slots that hear a pulse.
import { scalarAt } from '../vector';
import { branches } from './fingers';
import { hear, nearest } from './table';

export let slots = 0;
export let slotNs: f64 = 0;
export let frameNs: f64 = 0;
let slotRate: f64 = 0;
let frameRate: f64 = 0;
/** A slot hears a pulse if it opens between these times after it. */
let earliestNs: f64 = 0;
let latestNs: f64 = 0;

export function setFrames(slotCount: i32, slotLength: f64, frameLength: f64): void {
  slots = slotCount;
  slotNs = slotLength;
  frameNs = frameLength;
  slotRate = 1 / slotNs;
  frameRate = 1 / frameNs;
}

export function useReach(fromNs: f64, toNs: f64): void {
  earliestNs = fromNs;
  latestNs = toNs;
}

/** At a whole number it may be one less. That is harmless, since a table ends in zeros. */
// inline
export function below(value: f64): i32 {
  return <i32>nearest(value - 0.5);
}

/** The first and the last frame that a pulse reaches, if it is sent `sentNs` into frame 0. */
// inline
export function firstFrame(sentNs: f64): i32 {
  return below((sentNs + earliestNs) * frameRate);
}

// inline
export function lastFrame(sentNs: f64): i32 {
  return below((sentNs + latestNs) * frameRate);
}

/** Adds a pulse that is sent `sentNs` after the start of a frame to that frame's slots. */
// inline
export function hearInFrame(links: usize, sentNs: f64, gain: f32, duration: usize): void {
  const last = min(slots - 1, below((sentNs + latestNs) * slotRate));
  for (let slot = max(0, 1 + below((sentNs + earliestNs) * slotRate)); slot <= last; slot++) {
    hear(links, <f64>slot * slotNs - sentNs, gain, scalarAt(duration, slot * branches));
  }
}
