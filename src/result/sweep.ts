// Curves regrouped as lines along one setting.
import { InputError } from '../core/errors.js';
import { FIELD_NAMES, FIELDS, LIST_FIELDS } from '../scenario/fields.js';
import { describeSettings } from '../scenario/label.js';
import type { Choice, ListField } from '../scenario/scenario.js';
import type { CurveSettings } from '../scenario/settings.js';
import type { Curve } from './result.js';

type Name = keyof Choice;

/** Curves that differ in the swept field, and in nothing that does not follow from it. */
export interface SweepLine {
  readonly label: string;
  /** `x` is the field's value, or its index in `names`. Without it, the one curve lacks the field. */
  readonly members: { readonly x?: number; readonly curve: Curve }[];
}

export interface Sweep {
  readonly lines: SweepLine[];
  /** The values of a field that holds names. */
  readonly names?: string[];
}

/** These change how well a curve is known, and not what it is. */
const INCIDENTAL: readonly Name[] = ['snr', 'precision', 'maxTime', 'maxSymbols', 'seed'];
const HEAD = /^(.*?) (\d+)×\d+/;

const settingOf = (curve: Curve, name: Name): unknown => (curve.scenario as Choice)[name];
const keyOf = (curve: Curve, name: Name): string | undefined =>
  JSON.stringify(settingOf(curve, name));
const countOf = (keys: (string | undefined)[]): number => new Set(keys).size;
const isListField = (name: string): name is ListField => LIST_FIELDS.includes(name as ListField);

/** Takes a field's name or its flag's: `timingOffset` or `timing-offset`. */
export function checkSweepField(given: unknown): ListField {
  const name = String(given).replace(/(?<=.)-([a-z])/g, (_, letter) => letter.toUpperCase());
  if (isListField(name)) return name;
  throw new InputError('x', given, `snr or one of ${LIST_FIELDS.join(', ')}`);
}

/**
 * The settings that the swept one decides, such as a channel's own shadowing. Along a number they
 * must change at every step, or two unrelated runs over different ranges would make one line.
 */
function followersOf(curves: Curve[], field: ListField, others: Name[]): Name[] {
  return others.filter((name) => {
    const set = curves.filter((curve) => keyOf(curve, name) !== undefined);
    const steps = countOf(set.map((curve) => keyOf(curve, field)));
    const pairs = countOf(set.map((curve) => `${keyOf(curve, field)} ${keyOf(curve, name)}`));
    const values = countOf(set.map((curve) => keyOf(curve, name)));
    if (pairs > steps || name === 'label') return false;
    if (FIELDS[field].numeric) return FIELDS[name].numeric && values === steps && values > 1;
    const lacking = curves.filter((curve) => !set.includes(curve));
    const apart = lacking.every((a) => set.every((b) => keyOf(a, field) !== keyOf(b, field)));
    return values > 1 || (lacking.length > 0 && apart);
  });
}

function groupCurves(curves: Curve[], field: ListField, keys: Name[]): Curve[][] {
  const groups: Curve[][] = [];
  const agree = (a: Curve, b: Curve, names: Name[]): boolean =>
    names.every((name) => keyOf(a, name) === keyOf(b, name));
  const takes = (group: Curve[], curve: Curve, names: Name[]): boolean =>
    agree(group[0], curve, names) &&
    (keyOf(group[0], field) === undefined) === (keyOf(curve, field) === undefined) &&
    !group.some((other) => agree(other, curve, [field]));
  for (const curve of curves) {
    const group = groups.find((one) => takes(one, curve, keys));
    if (group) group.push(curve);
    else groups.push([curve]);
  }
  // A value that switches a feature off leaves its other settings out, and starts all their lines.
  for (const lone of groups.filter((group) => group.length === 1)) {
    const [curve] = lone;
    if (settingOf(curve, field) !== (FIELDS[field].list?.silent ?? Number.NaN)) continue;
    const own = keys.filter((name) => keyOf(curve, name) !== undefined);
    const hosts = groups.filter((group) => takes(group, curve, own));
    for (const host of hosts) host.push(curve);
    if (hosts.length > 0) groups.splice(groups.indexOf(lone), 1);
  }
  return groups;
}

function headOf({ scenario, label }: Curve, field: ListField): string {
  const [, name = scenario.code, tx = '?'] = HEAD.exec(label) ?? [];
  const sizes = `${field === 'tx' ? 'P' : (scenario.tx ?? tx)}×${field === 'rx' ? 'Q' : scenario.rx}`;
  return field === 'code' ? (scenario.label ?? '') : (scenario.label ?? `${name} ${sizes}`);
}

function describeOne(settings: CurveSettings, name: ListField): string[] {
  return describeSettings(settings, [name]);
}

function labelLines(groups: Curve[][], field: ListField, keys: Name[], moving: Name[]): string[] {
  const inHead = field === 'code' ? [] : ['code', 'tx', 'rx'];
  const shown = keys.filter(isListField).filter((name) => !inHead.includes(name));
  const labels = groups.map((group) => {
    const [first] = group;
    const head = headOf(first, field);
    const alike = groups.filter(([other]) => headOf(other, field) === head);
    const differing = shown.filter((name) => {
      const set = groups.map(([curve]) => keyOf(curve, name)).filter((key) => key !== undefined);
      if (countOf(alike.map(([curve]) => keyOf(curve, name))) > 1) return true;
      return first.scenario.label === undefined && countOf(set) > 1;
    });
    const ranges = moving.filter(isListField).flatMap((name) => {
      const [from] = describeOne(first.scenario, name);
      const [to] = describeOne(group[group.length - 1].scenario, name);
      return from === to ? (from ?? []) : `${from} to ${to}`;
    });
    const without = keyOf(first, field) === undefined ? [`no ${field}`] : [];
    const parts = [head, ...describeSettings(first.scenario, differing), ...ranges, ...without];
    return parts.filter(Boolean).join(', ');
  });
  return labels.map((label, i) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} (${i + 1})`,
  );
}

/** Each value of a field of names, with the settings that came with it and differ. */
function namesOf(curves: Curve[], field: ListField, followers: Name[]): Map<unknown, string> {
  const differing = followers.filter(isListField).filter((name) => {
    return countOf(curves.map((curve) => keyOf(curve, name)).filter(Boolean)) > 1;
  });
  return new Map(
    curves.map((curve) => {
      const [own = String(settingOf(curve, field))] = describeOne(curve.scenario, field);
      const name = [own, ...describeSettings(curve.scenario, differing)].join(', ');
      return [keyOf(curve, field), name];
    }),
  );
}

/**
 * A result leaves out a setting that is at its default, and one that does not apply. It is the
 * former where the same code and decoder have the setting in another curve.
 */
function withDefault(curves: readonly Curve[], field: ListField): Curve[] {
  const { silent, absent } = FIELDS[field].list ?? {};
  const usual = silent ?? (typeof absent === 'string' ? absent : undefined);
  return curves.map((curve) => {
    const applies = curves.some(
      (other) =>
        keyOf(other, field) !== undefined &&
        (['code', 'decoder'] as const).every((name) => keyOf(other, name) === keyOf(curve, name)),
    );
    const isLeftOut = usual !== undefined && applies && keyOf(curve, field) === undefined;
    return isLeftOut ? { ...curve, scenario: { ...curve.scenario, [field]: usual } } : curve;
  });
}

export function sweepOf(given: readonly Curve[], field: ListField): Sweep {
  const curves = withDefault(given, field);
  const along = (name: ListField): Curve[] => curves.filter((c) => keyOf(c, name) !== undefined);
  const varies = (name: ListField): boolean => countOf(along(name).map((c) => keyOf(c, name))) > 1;
  if (!varies(field)) {
    const allowed = ['snr', ...LIST_FIELDS.filter(varies)].join(', ');
    throw new InputError('x', field, `a field that was given a list, here ${allowed}`);
  }
  const others = FIELD_NAMES.filter((name) => name !== field && !INCIDENTAL.includes(name));
  const followers = followersOf(along(field), field, others);
  const keys = others.filter((name) => !followers.includes(name));
  const names = FIELDS[field].numeric ? undefined : namesOf(along(field), field, followers);
  const xOf = (curve: Curve): number | undefined => {
    if (keyOf(curve, field) === undefined) return undefined;
    return names ? [...names.keys()].indexOf(keyOf(curve, field)) : Number(settingOf(curve, field));
  };
  const groups = groupCurves(curves, field, keys);
  const labels = labelLines(groups, field, keys, names ? [] : followers);
  const lines = groups.map((group, i) => ({
    label: labels[i],
    members: group
      .map((curve) => ({ x: xOf(curve), curve }))
      .sort((a, b) => (a.x ?? 0) - (b.x ?? 0)),
  }));
  return { lines, names: names && [...names.values()] };
}
