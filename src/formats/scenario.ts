import { FileError, InputError } from '../core/errors.js';
import { expandScenario } from '../scenario/expand.js';
import type { Scenario } from '../scenario/scenario.js';
import { parseStored } from './json.js';
import { migrateScenario } from './migrate.js';

const SCENARIO_FORMAT = 2;

/** Scenarios as the text of a file. */
export function scenariosToJson(scenarios: readonly Scenario[]): string {
  const content = scenarios.length === 1 ? scenarios[0] : { scenarios };
  return `${JSON.stringify({ format: SCENARIO_FORMAT, ...content }, null, 2)}\n`;
}

/**
 * The scenarios in a JSON file: one scenario, a list of them under `scenarios`, or a result, which
 * gives one for each curve.
 */
export function parseScenarios(bytes: Uint8Array, name: string): Scenario[] {
  const { format, ...content } = parseStored(bytes, name, 'scenario', SCENARIO_FORMAT);
  const { curves, scenarios, ...shared } = content;
  let found: unknown = [content];
  if (Array.isArray(curves)) found = curves.map((curve) => curve?.scenario);
  else if (scenarios !== undefined) found = scenarios;
  if (!Array.isArray(found) || found.length === 0) throw new FileError(`${name} holds no scenario`);
  return found.map((scenario) => {
    try {
      expandScenario(scenario);
      // Fields beside a list of scenarios hold for all of them.
      if (scenarios !== undefined) expandScenario(shared);
      const whole = scenarios === undefined ? scenario : { ...shared, ...scenario };
      return format === 1 ? migrateScenario(whole) : whole;
    } catch (error) {
      throw error instanceof InputError ? new FileError(`${name}: ${error.message}`) : error;
    }
  });
}
