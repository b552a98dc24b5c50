// Random scenarios, each held against itself by other methods and against theory.
import { messageOf } from '../../src/core/errors.js';
import { createRandom } from '../../src/core/random.js';
import type { Point } from '../../src/result/result.js';
import { figure, printTable, printText } from '../report.js';
import { cpuSeconds, flagsOf, type Library, loadBuild, refusedField, runPoint } from './build.js';
import {
  CHECKS,
  type Comparison,
  comparisonsOf,
  type Measure,
  MOST_COMPARISONS,
  type Probe,
} from './checks.js';
import { type Case, drawCase } from './draw.js';
import { deviateAt, evidenceOf } from './evidence.js';
import { watch } from './watchdog.js';

export interface AuditOptions {
  readonly build: string;
  readonly seed: string;
  /** The numbers of the scenarios to run, and the size of the audit that they are a part of. */
  readonly scenarios: readonly number[];
  readonly among: number;
  /** A factor on the time of every point. */
  readonly effort: number;
  readonly verbose: boolean;
}

/** The chance that an audit of a right build finds anything. */
const FALSE_ALARM = 0.01;
/** A comparison that chance would spoil this seldom is repeated on new seeds, for longer. */
const SUSPECT = 0.005;
const LONGER = 5;
/** A point that overruns its time by this much ends the audit. */
const HANG_SECONDS = 20;
/** A scenario starts no comparison after this much processor time, unless it has shown a fault. */
const SCENARIO_SECONDS = 3.5;

type Verdict = 'passed' | 'undecided' | 'repeated' | 'found';

/** The scores that are a finding at once, that call for a repeat, and that are a finding in it. */
export function thresholds(scenarios: number): { sure: number; suspect: number; again: number } {
  const each = FALSE_ALARM / 2 / (scenarios * MOST_COMPARISONS);
  const [sure, suspect, again] = [each, SUSPECT, Math.min(each / SUSPECT, SUSPECT)].map((chance) =>
    deviateAt(chance / 2),
  );
  return { sure, suspect, again };
}

interface Run {
  readonly measure: Measure;
  /** The command that gives a probe's point again, and that point. */
  describe(probe: Probe): string;
}

function runOf(library: Library, one: Case, seed: string, effort: number): Run {
  const points = new Map<Probe, { point?: Point; seed: string }>();
  return {
    async measure(probe) {
      if (points.has(probe)) return points.get(probe)?.point;
      const own = { seed: `${seed}-${points.size}` };
      const fields = { ...one.fields, ...probe.fields, ...own };
      const seconds = effort * probe.seconds;
      const name = `ppm-stc simulate ${flagsOf(fields)}`;
      const point = await watch(name, Math.ceil(HANG_SECONDS + 5 * seconds), () =>
        runPoint(library, one.scenario(fields), seconds),
      ).catch((error) => {
        if (refusedField(error) !== 'snr') throw error;
        return undefined;
      });
      points.set(probe, { point, ...own });
      return point;
    },
    describe(probe) {
      const { point, seed } = points.get(probe) ?? {};
      if (!point) return `${probe.fields.snr} dB is refused`;
      const flags = flagsOf({ ...one.fields, ...probe.fields, seed, maxSymbols: point.symbols });
      const [ser, low, high] = [point.ser, point.serLow, point.serHigh].map((x) =>
        x.toExponential(2),
      );
      const how = `${point.method}${point.reliable ? '' : '?'}, ${point.sums.batches} batches`;
      return `${ser} (${low} to ${high}; ${how}): ppm-stc simulate ${flags}`;
    },
  };
}

async function scoreOf({ probes, score }: Comparison, run: Run): Promise<number | undefined> {
  const evidence = [];
  for (const probe of probes) evidence.push(evidenceOf(await run.measure(probe)));
  return evidence.every((one) => one !== undefined) ? score(evidence) : undefined;
}

function print(
  title: string,
  { check, probes, detail }: Comparison,
  score: number | undefined,
  run: Run,
): void {
  const size = score === undefined ? 'undecided' : `${score.toFixed(1)} standard errors`;
  const lines = probes.map((probe) => `    ${run.describe(probe)}`);
  console.log([`${title}: ${check}${detail ? ` ${detail}` : ''}, ${size}`, ...lines].join('\n'));
}

async function auditCase(
  library: Library,
  index: number,
  options: AuditOptions,
  count: (check: Comparison['check'], verdict: Verdict) => void,
): Promise<void> {
  const { seed, effort, verbose } = options;
  const { sure, suspect, again } = thresholds(options.among);
  const one = await drawCase(library, seed, index);
  const started = cpuSeconds();
  const run = runOf(library, one, `${seed}-${index}`, effort);
  const repeat = runOf(library, one, `${seed}-${index}-again`, LONGER * effort);
  try {
    for await (const comparison of comparisonsOf(one, run.measure, createRandom(seed, index))) {
      const score = await scoreOf(comparison, run);
      const isSuspect = score !== undefined && score > suspect;
      const second = isSuspect && score <= sure ? await scoreOf(comparison, repeat) : undefined;
      const found = isSuspect && (score > sure || (second ?? 0) > again);
      const verdict = isSuspect ? 'repeated' : score === undefined ? 'undecided' : 'passed';
      count(comparison.check, found ? 'found' : verdict);
      if (found || verbose)
        print(`${found ? 'FOUND in scenario' : 'scenario'} ${index}`, comparison, score, run);
      if ((found || verbose) && second !== undefined)
        print('  repeated', comparison, second, repeat);
      if (!isSuspect && cpuSeconds() - started > effort * SCENARIO_SECONDS) break;
    }
  } catch (error) {
    throw new Error(`${messageOf(error)}\n    ppm-stc simulate ${flagsOf(one.fields)}`);
  }
  if (verbose) console.log(`scenario ${index} took ${figure(cpuSeconds() - started)} s`);
}

export async function audit(options: AuditOptions): Promise<void> {
  const library = await loadBuild(options.build);
  const started = cpuSeconds();
  const made: { check: string; verdict: Verdict }[] = [];
  let crashes = 0;
  for (const index of options.scenarios) {
    try {
      await auditCase(library, index, options, (check, verdict) => made.push({ check, verdict }));
    } catch (error) {
      crashes++;
      console.log(`FOUND in scenario ${index}: ${messageOf(error)}`);
    }
  }
  const verdicts = ['passed', 'repeated', 'undecided', 'found'] as const;
  const total = (check: string, verdict: Verdict): string =>
    String(made.filter((one) => one.check === check && one.verdict === verdict).length);
  console.log();
  printTable(
    ['check', 'passed', 'passed a repeat', 'undecided', 'found'],
    CHECKS.map((check) => [check, ...verdicts.map((verdict) => total(check, verdict))]),
  );
  const { sure, suspect, again } = thresholds(options.among);
  printText(
    `${options.scenarios.length} scenarios of seed ${options.seed} in ${figure(cpuSeconds() - started)} s of processor time.`,
    `A finding is ${sure.toFixed(1)} standard errors, or ${suspect.toFixed(1)} and then ${again.toFixed(1)} on new seeds.`,
    'A comparison is undecided where a point is marked unreliable, or had too few batches in its time.',
  );
  const findings = crashes + made.filter(({ verdict }) => verdict === 'found').length;
  if (findings > 0) throw new Error(`${findings} findings; --only N runs scenario N again`);
}
