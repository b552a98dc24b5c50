import { FIELDS, LIST_FIELDS } from './fields.js';
import type { ListField } from './scenario.js';
import type { CurveSettings } from './settings.js';

const LONGEST_BASIS = 24;

function baseName(path: string): string {
  return path.replace(/^object:|^.*[\\/]/, '');
}

function describeField(field: ListField, settings: CurveSettings): string | undefined {
  const value = settings[field];
  if (value === undefined || value === 'simulation') return undefined;
  const { names = {} } = FIELDS[field].list ?? {};
  if (typeof value === 'string' && Object.hasOwn(names, value)) return names[value];
  if (field === 'basis')
    return String(value).length > LONGEST_BASIS ? 'own basis' : `basis ${value}`;
  if (field === 'labelling' || field === 'constellation') return String(value);
  if (typeof value === 'string') return baseName(value);
  if (typeof value === 'boolean') return value ? field : `no ${field}`;
  if (typeof value === 'number') {
    const { symbol, unit } = FIELDS[field].list ?? {};
    return `${symbol ? `${symbol} =` : field} ${value}${unit ? ` ${unit}` : ''}`;
  }
  return 'files' in value ? `${value.files.length} files` : `${value.length} own words`;
}

const DETAILS = LIST_FIELDS.filter((field) => !['code', 'tx', 'rx'].includes(field));

/** The settings beyond the code and its antennas, as text. Those at a silent default are left out. */
export function describeSettings(
  settings: CurveSettings,
  fields: readonly ListField[] = DETAILS,
): string[] {
  const shown =
    fields === DETAILS
      ? fields.filter((field) => settings[field] !== FIELDS[field].list?.silent)
      : fields;
  return shown.flatMap((field) => describeField(field, settings) ?? []);
}

/** Labels that name the code and its antennas, and whatever else tells the curves apart. */
export function labelCurves(
  curves: readonly { settings: CurveSettings; name: string; tx: number }[],
): string[] {
  const differing = DETAILS.filter((field) => {
    // A switch is stored only where it is not at its default.
    const usual =
      FIELDS[field].value === undefined ? FIELDS[field].list?.silent : FIELDS[field].list?.absent;
    const values = curves.map(({ settings }) => JSON.stringify(settings[field] ?? usual));
    return new Set(values.filter((value) => value !== undefined)).size > 1;
  });
  const labels = curves.map(({ settings, name, tx }) => {
    const shared = curves.filter((other) => other.settings.label === settings.label).length > 1;
    if (settings.label !== undefined && !shared) return settings.label;
    const head = `${settings.label ?? name} ${tx}×${settings.rx}`;
    return [head, ...describeSettings(settings, differing)].join(', ');
  });
  return labels.map((label, i) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} (${i + 1})`,
  );
}
