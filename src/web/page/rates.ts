import { messageOf } from '../../core/errors.js';
import { resultToCsv } from '../../formats/csv.js';
import { gainCells, gainRows } from '../../formats/gains.js';
import { resultToJson } from '../../formats/result.js';
import { plotResult, toPgfplots } from '../../plot/index.js';
import { snrName } from '../../result/axis.js';
import { type Rate, usualRate } from '../../result/rate.js';
import type { Curve, Result } from '../../result/result.js';
import { parseDecimal } from '../../scenario/numbers.js';
import { byId, download, element, pictureWidth, setText, showSvg, table } from './dom.js';
import type { Runner } from './runner.js';

/** Curves that were all run for the achievable rate show that, and leave no choice. */
function chosenRate({ curves }: Result): Rate {
  const usual = usualRate(curves);
  return usual === 'achievable' ? usual : (byId<HTMLSelectElement>('rate').value as Rate);
}

const problem = (text: string): HTMLElement => element('p', { className: 'problem' }, text);

function pointTable({ label, points }: Curve, chosen: Rate): HTMLElement {
  const rate = chosen === 'achievable' ? 'rate' : chosen;
  const text = (value?: number | null): string =>
    (rate === 'rate' ? value?.toFixed(3) : value?.toExponential(2)) ?? '–';
  const rows = points.map((point) => [
    String(point.snrDb),
    point[rate] === 0 && rate !== 'rate' ? `< ${text(point[`${rate}High`])}` : text(point[rate]),
    `${text(point[`${rate}Low`])} to ${text(point[`${rate}High`])}`,
    point.stop,
  ]);
  return table(
    label,
    ['dB', rate === 'rate' ? 'bits a duration' : rate.toUpperCase(), '95% interval', 'stop'],
    rows,
  );
}

function gainTable(curves: readonly Curve[], rate: Rate): HTMLElement[] {
  const typed = byId<HTMLInputElement>('target').value;
  try {
    const rows = gainRows(curves, parseDecimal(typed) ?? (typed as never), rate);
    const [heads, ...cells] = gainCells(rows, snrName(curves));
    const misses = rows.flatMap((row) => row.problem ?? []);
    return [
      table('Gains over the first curve', heads, cells),
      ...misses.map((text) => element('p', { className: 'hint' }, text)),
    ];
  } catch (error) {
    return [problem(messageOf(error))];
  }
}

export function showStatus(runner: Runner): void {
  setText('status', runner.status);
  setText('run', runner.running ? 'Stop' : 'Run');
  // Not `disabled`, which would take the focus from a keyboard user when a run ends.
  byId('run').ariaDisabled = String(!runner.running && runner.pending.length === 0);
  byId<HTMLProgressElement>('progress').value = runner.fraction;
}

export async function showRates(result: Result): Promise<void> {
  if (result.curves.length === 0) return;
  const rate = chosenRate(result);
  setText('rates-title', rate === 'achievable' ? 'Achievable rate' : 'Error rate');
  byId('rate').hidden = rate === 'achievable';
  const notes = new Set(result.curves.flatMap((curve) => curve.notes));
  byId('notes').replaceChildren(...[...notes].map((note) => element('li', {}, note)));
  if (byId<HTMLDetailsElement>('numbers').open) {
    byId('gains').replaceChildren(...gainTable(result.curves, rate));
    byId('points').replaceChildren(...result.curves.map((curve) => pointTable(curve, rate)));
  }
  const width = pictureWidth('plot');
  try {
    showSvg('plot', await plotResult(result, { rate, width, height: Math.min(width, 440) }));
  } catch (error) {
    byId('plot').replaceChildren(problem(messageOf(error)));
  }
}

/** Pictures are saved at the width of a paper's column, whatever that of the window. */
export async function saveResult(result: Result, extension: string): Promise<void> {
  const options = { rate: chosenRate(result) };
  const writers: Record<string, () => string | Promise<string>> = {
    json: () => resultToJson(result),
    csv: () => resultToCsv(result),
    svg: () => plotResult(result, options),
    tex: () => toPgfplots(result, options),
  };
  try {
    download(`ppm-stc.${extension}`, await writers[extension]());
  } catch (error) {
    byId('plot').replaceChildren(problem(messageOf(error)));
  }
}
