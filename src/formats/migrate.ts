// The one place where what format 1 stored becomes what today's simulator takes.
import { CHANNEL_NAMES, defaultTurbulence } from '../channel/models.js';
import { type Curve, RESULT_FORMAT, type Result } from '../result/result.js';
import { inFieldOrder } from '../scenario/fields.js';
import type { Choice, Scenario } from '../scenario/scenario.js';

/** An option whose default has changed since format 1, and the value that gives what it did then. */
interface FormerDefault {
  readonly field: keyof Choice;
  readonly value: unknown;
  /** Whether a scenario has a use for the option. Its fields may hold lists, or be left out. */
  applies(scenario: Scenario): boolean;
}

function readsFiles({ channel }: Scenario): boolean {
  return [channel].flat().some((one) => {
    if (typeof one !== 'string') return typeof one === 'object' && one !== null && 'files' in one;
    return !CHANNEL_NAMES.includes(one) && !/^object:|\.[cm]?[jt]s(#\w+)?$/.test(one);
  });
}

/** Format 1 let these settings stand where they have no effect. */
function mayHoldIdle({ coherence, correlation, align, forgetting, frame }: Scenario): boolean {
  const forgetsNothing = forgetting !== undefined && [frame].flat().includes(2);
  return (coherence ?? correlation) !== undefined || align === false || forgetsNothing;
}

function isOptical({ channel, noise }: Scenario): boolean {
  const names = [channel].flat().filter((one) => typeof one === 'string');
  return noise === undefined && names.some((name) => defaultTurbulence(name) !== undefined);
}

const FORMER_DEFAULTS: readonly FormerDefault[] = [
  { field: 'reader', value: 1, applies: readsFiles },
  { field: 'power', value: 'energy', applies: isOptical },
  { field: 'unused', value: 'ignore', applies: mayHoldIdle },
];

function withDefaults<T extends Scenario>(scenario: T, defaults: readonly FormerDefault[]): T {
  if (typeof scenario !== 'object' || scenario === null) return scenario;
  const lacking = defaults.filter(
    ({ field, applies }) => scenario[field] === undefined && applies(scenario),
  );
  return { ...scenario, ...Object.fromEntries(lacking.map(({ field, value }) => [field, value])) };
}

/** A scenario of format 1, or the settings of one of its curves, with the meaning that it had. */
export function migrateScenario<T extends Scenario>(scenario: T): T {
  return withDefaults(scenario, FORMER_DEFAULTS);
}

function migrateCurve(curve: Curve): Curve {
  return {
    ...curve,
    scenario: inFieldOrder(migrateScenario(curve.scenario)),
    points: curve.points.map((point) =>
      point.sums.batches > 0 ? { ...point, fromFormat: 1 } : point,
    ),
  };
}

/** A result in today's format, to resume or to merge. Its points tell where they came from. */
export function migrateResult(result: Result): Result {
  if (result?.format !== 1) return result;
  return { ...result, format: RESULT_FORMAT, curves: result.curves.map(migrateCurve) };
}

/**
 * The command that began a run under format 1 names none of the later options. To resume, it takes
 * them from the migrated run.
 */
export function resumedScenario(scenario: Scenario, resume: Result): Scenario {
  const held = FORMER_DEFAULTS.filter(({ field, value, applies }) => {
    const using = resume.curves.map((curve): Choice => curve.scenario).filter(applies);
    return using.length > 0 && using.every((settings) => settings[field] === value);
  });
  return held.length > 0 ? withDefaults(scenario, held) : scenario;
}
