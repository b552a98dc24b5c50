// Remcom's Wireless InSite: the complex impulse response, `.cir.….p2m`, and the paths, `.paths.….p2m`.
import { type Contents, emptyContents, vector } from '../contents.js';
import { plural, type Source } from '../source.js';
import { contentLines, NumberList, numbersOf } from './numbers.js';

const COLUMNS = ['delay_s', 'power_dbm', 'phase_deg'];
/** The count of receivers, those without a path, and the first that has one. */
const START = String.raw`^\d+\n(\d+\s+0\n){0,9999}\d+\s+[1-9]\d*\n`;
const KINDS = {
  cir: new RegExp(String.raw`${START}1([ \t]+\S+){3}(\n|$)`),
  paths: new RegExp(String.raw`${START}.*\n1\s.*\nTx-`),
};

type Next = (what: string, ...lengths: number[]) => number[];

/** A path's number, phase, time of arrival and power. */
function readCirPath(next: Next): number[] {
  const [, phase, delay, power] = next("a path's number, phase, time of arrival and power", 4);
  return [delay, power, phase];
}

/** Its number, interactions, power, phase (not in old versions), time and angles; then its route. */
function readRoutedPath(next: Next): number[] {
  const values = next("a path's power, time of arrival and angles", 8, 9);
  next("a path's route");
  for (let point = 0; point < values[1] + 2; point++) next('a point of a route', 3);
  return values.length === 9 ? [values[4], values[2], values[3]] : [values[3], values[2]];
}

/** The name goes first, since other outputs, such as the directions of arrival, have the same shape. */
function kindOf(text: string, source: Source): string | undefined {
  const named = /\.([a-z]+)\.t\d+_\d+\.r\d+\.p2m(\.gz)?$/i.exec(source.name)?.[1].toLowerCase();
  const lines = text
    .slice(0, 2 ** 17)
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  const head = lines.filter((line) => line && line[0] !== '#').join('\n');
  const kind = named ?? Object.entries(KINDS).find(([, start]) => start.test(head))?.[0];
  if (kind ? Object.hasOwn(KINDS, kind) : !/\.p2m$/i.test(source.name)) return kind;
  throw source.error("of Wireless InSite's .p2m files, only .cir and .paths hold a response");
}

/** The number of receivers; for each, its number and its count of paths, and then the paths. */
export function readInSite(text: string, source: Source): Contents | undefined {
  const kind = kindOf(text, source);
  if (!kind) return undefined;
  const lines = contentLines(text, '#', source);
  const next: Next = (what, ...lengths) => {
    const line = lines.next().value;
    if (!line) throw source.damaged(`${what} is missing`);
    if (lengths.length === 0) return [];
    const values = numbersOf(line, source);
    if (!lengths.includes(values.length)) throw source.error(`line ${line[1]} should hold ${what}`);
    return values;
  };
  const contents = emptyContents();
  const [receivers] = next('the number of receivers', 1);
  let [empty, width] = [0, 0];
  for (let receiver = 0; receiver < receivers; receiver++) {
    const [, count] = next("a receiver's number and its count of paths", 2);
    if (kind === 'paths' && count > 0) next("a receiver's power and delays", 3);
    const paths = new NumberList();
    for (let path = 0; path < count; path++) {
      const values = kind === 'cir' ? readCirPath(next) : readRoutedPath(next);
      width ||= values.length;
      if (!(values[0] >= 0 && values[0] < 1e-3) || values.length !== width) {
        throw source.error(`${values[0]} is no time of arrival in s; give InSite's .cir file`);
      }
      paths.push(values);
    }
    if (paths.length === 0) empty++;
    source.spend('variables', paths.length > 0 ? width : 0);
    for (let i = 0; i < width && paths.length > 0; i++) {
      contents.variables.push(vector(COLUMNS[i], { real: paths.column(i, width) }, `/${receiver}`));
    }
  }
  const more = lines.next().value;
  if (more)
    throw source.error(`line ${more[1]} follows the last of ${plural(receivers, 'receiver')}`);
  source.skip(empty, `${plural(empty, 'receiver')} with no path`);
  return contents;
}
