import { countOperations } from '../analysis/operations.js';
import { DEFAULT_SNR_DB, type WorkloadOptions } from '../analysis/workload.js';
import { chooseCodes } from '../chain/prepare/choose-code.js';
import { type PreparedCurve, prepareCurves } from '../chain/prepare/curves.js';
import type { Code } from '../core/code.js';
import { InputError } from '../core/errors.js';
import type { LinkCost, OperationsReport } from '../result/costs.js';
import { expandScenario, refuseUnused } from '../scenario/expand.js';
import { snrList } from '../scenario/numbers.js';
import { type Choice, DEFAULTS, type Scenario } from '../scenario/scenario.js';
import type { Platform } from './platform.js';

interface PlannedLink extends Omit<LinkCost, 'decoders'> {
  readonly curves: PreparedCurve[];
}

/** Opens each decoder as the simulator does. One that was asked for by name must apply. */
async function planLink(
  code: Code,
  settings: Choice,
  scenario: Scenario,
  platform: Platform,
): Promise<Omit<PlannedLink, 'snrDb' | 'seed'>> {
  const { frame, forgetting } = scenario;
  const curves: PreparedCurve[] = [];
  const refusals: [string, InputError][] = [];
  const open = (more: Scenario): Promise<PreparedCurve[]> =>
    prepareCurves([{ ...settings, ...more }], platform);
  for (const decoder of [scenario.decoder ?? code.decoders.map(({ name }) => name)].flat()) {
    try {
      const [curve] = await open({ decoder });
      curves.push(...(curve.unused.frame ? [curve] : await open({ decoder, frame, forgetting })));
    } catch (error) {
      if (scenario.decoder !== undefined || !(error instanceof InputError)) throw error;
      refusals.push([String(decoder), error]);
    }
  }
  if (curves.length === 0) throw refusals[0][1];
  const { settings: filled, setup } = curves[0].chain;
  return {
    settings: { ...settings, rx: filled.rx, fingers: filled.fingers, window: filled.window },
    branches: setup.branches,
    skipped: refusals.map(([decoder, { message }]) => ({ decoder, reason: message })),
    curves,
  };
}

async function planLinks(scenario: Scenario, platform: Platform): Promise<PlannedLink[]> {
  const {
    rx,
    fingers,
    fingerSpacing,
    window,
    slot,
    frame,
    forgetting,
    seed = DEFAULTS.seed,
  } = scenario;
  const codes = await chooseCodes({ ...scenario, decoder: undefined }, platform);
  const snrs = snrList(scenario.snr ?? DEFAULT_SNR_DB);
  const links: PlannedLink[] = [];
  for (const { code, settings } of codes) {
    for (const receiver of expandScenario({ rx, fingers, fingerSpacing, window, slot })) {
      const link = await planLink(code, { ...settings, ...receiver }, scenario, platform);
      links.push(...snrs.map((snrDb) => ({ ...link, snrDb, seed })));
    }
  }
  refuseUnused(
    { fingerSpacing, frame, forgetting },
    links.flatMap(({ curves }) => curves),
  );
  return links;
}

/** The nanoseconds that a decoder takes for a block. */
export type Timer = (code: Code, options: WorkloadOptions) => number;

/** The cost of the decoders of each link that the scenarios' code and receiver fields name. */
export async function reportOperations(
  scenarios: readonly Scenario[],
  platform: Platform,
  timer?: Timer,
): Promise<OperationsReport> {
  const links = (await Promise.all(scenarios.map((one) => planLinks(one, platform)))).flat();
  const runs = links.map(({ curves, snrDb, seed }) =>
    curves.map(({ chain: { code, decoder, setup, settings } }) => {
      const options = { ...setup, decoder, frame: settings.frame, snrDb, seed };
      return { code, options, settings, nanoseconds: timer?.(code, options) ?? null };
    }),
  );
  // Only now is anything counted: that would have slowed the decoders down.
  return {
    links: links.map(({ curves: _curves, ...link }, i) => ({
      ...link,
      decoders: runs[i].map(({ code, options, settings, nanoseconds }) => ({
        ...countOperations(code, options),
        frame: settings.frame,
        forgetting: settings.forgetting,
        nanoseconds,
      })),
    })),
  };
}
