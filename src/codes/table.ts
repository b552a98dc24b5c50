import {
  alamoutiFamily,
  repetitionFamily,
  simultaneousFamily,
  spatialFamily,
} from './baselines/family.js';
import { energyFamily } from './energy/family.js';
import type { Family } from './family.js';
import { rankFamily } from './rank/family.js';
import { rateOneFamily } from './rate-one/family.js';
import { scalableFamily } from './scalable/family.js';
import { unitaryFamily } from './unitary/family.js';

/** Every family that a scenario can name. The first is the default. */
export const FAMILIES: readonly Family[] = [
  unitaryFamily,
  scalableFamily,
  rateOneFamily,
  energyFamily,
  rankFamily,
  repetitionFamily,
  alamoutiFamily,
  simultaneousFamily,
  spatialFamily,
];
