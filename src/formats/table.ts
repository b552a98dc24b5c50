import { countsPhotons } from '../result/axis.js';
import type { Curve, Point, Result, Stop } from '../result/result.js';
import { describeSettings } from '../scenario/label.js';

const STOP_NOTES: Partial<Record<Stop, string>> = {
  unreachable:
    'unreachable: the default work limit did not give the precision; --max-time replaces that limit.',
  shards: 'shards: together they fall short of the precision; resume them with a finer one.',
};

/** Rows as columns of text, each aligned to the right. */
export function alignColumns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows
    .map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  '))
    .join('\n');
}

function rateText(rate: number, high: number): string {
  return rate > 0 ? rate.toExponential(2) : `< ${high.toExponential(1)}`;
}

function intervalText(low: number, high: number): string {
  return `${low.toExponential(2)} to ${high.toExponential(2)}`;
}

function bitCells({ ber, berLow, berHigh }: Point): string[] {
  return [rateText(ber ?? 0, berHigh ?? 1), ber ? intervalText(berLow ?? 0, berHigh ?? 1) : ''];
}

function achievableCells({ rate, rateLow = 0, rateHigh = 0 }: Point): string[] {
  if (rate === undefined) return ['', ''];
  return [rate.toFixed(4), `${rateLow.toFixed(4)} to ${rateHigh.toFixed(4)}`];
}

function rowOf(point: Point, withBits: boolean): string[] {
  const { ser, serLow, serHigh } = point;
  const doubtful = ser > 0 && !point.reliable;
  return [
    rateText(ser, serHigh),
    ser > 0 ? intervalText(serLow, serHigh) : point.symbols > 0 ? 'no error seen' : 'not started',
    ...(withBits ? bitCells(point) : []),
    String(point.symbols),
    String(point.errors),
    doubtful ? `${point.method}?` : point.method,
    point.stop,
  ];
}

/** The columns before the error rates, the first row being their head. */
function leadingCells(curve: Curve): string[][] {
  const photons = countsPhotons(curve);
  const rates = curve.scenario.estimate === 'rate';
  return [
    [
      ...(photons ? ['dB', 'photons a bit'] : ['Eb/N0']),
      ...(rates ? ['bits a duration', '95% interval'] : []),
    ],
    ...curve.points.map((point) => [
      String(point.snrDb),
      ...(photons ? [String(Number((10 ** (point.snrDb / 10)).toPrecision(3)))] : []),
      ...(rates ? achievableCells(point) : []),
    ]),
  ];
}

function curveTable(curve: Curve): string {
  const { label, scenario, points } = curve;
  const withBits = points.some((point) => point.ber !== null);
  const header = [
    'SER',
    '95% interval',
    ...(withBits ? ['BER', '95% interval'] : []),
    'symbols',
    'errors',
    'method',
    'stop',
  ];
  const details = describeSettings(scenario).filter(
    (detail) => !label.split(', ').includes(detail),
  );
  const rest = [header, ...points.map((point) => rowOf(point, withBits))];
  const rows = leadingCells(curve).map((cells, i) => [...cells, ...rest[i]]);
  const heading = details.length > 0 ? `${label} (${details.join(', ')})` : label;
  return `${heading}\n${alignColumns(rows)}`;
}

/** A result as tables for a terminal, one for each curve, and then its notes. */
export function resultToTable({ curves, shard }: Pick<Result, 'curves' | 'shard'>): string {
  const points = curves.flatMap((curve) => curve.points);
  const notes = new Set([
    ...(shard
      ? [
          `This is shard ${shard.index} of ${shard.count}, with its share of the precision: merge them, or pass --no-shard.`,
        ]
      : []),
    ...curves.flatMap((curve) => curve.notes),
    ...points.flatMap(({ stop }) => STOP_NOTES[stop] ?? []),
    ...(points.some(({ ser, reliable }) => ser > 0 && !reliable)
      ? ['?: a few batches carry this estimate, so do not rely on its interval.']
      : []),
  ]);
  const text = [...curves.map(curveTable), [...notes].join('\n')].join('\n\n').trimEnd();
  // A label must not steer the terminal.
  return `${text.replace(/[^\P{Cc}\n]/gu, ' ')}\n`;
}
