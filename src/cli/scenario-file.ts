import { dirname, join } from 'node:path';
import { CHANNEL_NAMES, channelModel } from '../channel/models.js';
import { FAMILIES } from '../codes/table.js';
import { parseScenarios } from '../formats/scenario.js';
import { decodeText, isLegacyText } from '../formats/text.js';
import { exists, noteInput, readReplaceable } from '../node/files.js';
import { findSameFile } from '../node/guard.js';
import { FIELD_GROUPS } from '../scenario/fields.js';
import type { Scenario } from '../scenario/scenario.js';
import { warn } from './running.js';

const FILE_FIELDS = Object.keys(FIELD_GROUPS['Channel file']);

function usualShadowing({ channel }: Scenario): number {
  const isModel = typeof channel === 'string' && CHANNEL_NAMES.includes(channel);
  return (isModel && channelModel(channel).shadowingDb) || 0;
}

/** The file's fields that belong to a value that a flag replaces, and so go with it. */
function outdatedFields(scenario: Scenario, flags: Scenario): string[] {
  const families = FAMILIES.filter(({ name }) => [flags.code].flat().includes(name));
  const isTaken = (field: string): boolean =>
    families.some(({ takes }) => takes.some((name) => name === field));
  const rereads = [...FILE_FIELDS, 'align'].some((field) => field in flags);
  return [
    ...(flags.fingers === undefined && flags.window === undefined ? [] : ['fingers', 'window']),
    ...(flags.window !== undefined || flags.fingers === 1 ? ['fingerSpacing'] : []),
    ...(flags.noise === 'poisson' ? ['power', 'fingers', 'window'] : []),
    ...(flags.noise === 'gaussian' ? ['background'] : []),
    ...(flags.decoder ? ['frame', 'forgetting'] : []),
    ...(families.length > 0
      ? Object.keys(FIELD_GROUPS.Code).filter((field) => field !== 'subset' && !isTaken(field))
      : []),
    ...(flags.basis ? ['tx', 'durations', 'diversity'] : []),
    ...(rereads ? ['digest'] : []),
    ...(flags.channel ? ['turbulence', ...FILE_FIELDS] : []),
    ...(flags.channel && scenario.shadowing === usualShadowing(scenario) ? ['shadowing'] : []),
  ];
}

/** A path is looked for from the working folder, and then beside the scenario file. */
function locate(value: unknown, folder: string): unknown {
  if (Array.isArray(value)) return value.map((item) => locate(item, folder));
  if (typeof value === 'object' && value !== null && 'files' in value) {
    return { files: locate(value.files, folder) };
  }
  if (typeof value !== 'string' || !value.includes('.')) return value;
  const file = value.replace(/#\w+$/, '');
  return !exists(file) && exists(join(folder, file)) ? join(folder, value) : value;
}

function isResult(bytes: Uint8Array, path: string): boolean {
  return Array.isArray(JSON.parse(decodeText(bytes, path)).curves);
}

/**
 * The scenarios of a file, with the flags laid over each. The file is an input, unless it is a
 * result that is run again into `checkpoint`.
 */
export function readScenarios(path: string, flags: Scenario, checkpoint?: string): Scenario[] {
  const bytes = readReplaceable(path);
  if (isLegacyText(bytes))
    warn(`${path} is not UTF-8, and is read as Windows-1252; check its labels`);
  const scenarios = parseScenarios(bytes, path).map((scenario) => {
    const replaced = outdatedFields(scenario, flags);
    const kept = Object.entries(scenario)
      .filter(([field]) => !replaced.includes(field))
      .map(([field, value]) => {
        const isPath = ['code', 'decoder', 'channel', 'codebook', 'basis', 'impairment'].includes(
          field,
        );
        return [field, isPath ? locate(value, dirname(path)) : value];
      });
    return { ...Object.fromEntries(kept), ...flags };
  });
  if (!(checkpoint && findSameFile(path, [checkpoint]) && isResult(bytes, path))) noteInput(path);
  // A flag may replace the one field in which two curves of a result differed.
  return [...new Map(scenarios.map((scenario) => [JSON.stringify(scenario), scenario])).values()];
}
