// Remcom's Wireless InSite: the complex impulse response, `.cir.….p2m`.
import { type Contents, emptyContents, vector } from '../contents.js';
import { plural, type Source } from '../source.js';
import { contentLines, NumberList, numbersOf } from './numbers.js';

/** After the path's number. */
const COLUMNS = ['phase_deg', 'delay_s', 'power_dbm'];
/** The count of receivers, those without a path, and the first that has one. */
const START = /^\d+\n(\d+\s+0\n){0,9999}\d+\s+[1-9]\d*\n1(\s+\S+){3}(\n|$)/;

/** The number of receivers; for each, its number and its count of paths, then a line a path. */
export function readInSite(text: string, source: Source): Contents | undefined {
  const head = text
    .slice(0, 2 ** 17)
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  const fits = START.test(head.filter((line) => line && line[0] !== '#').join('\n'));
  const kind = /\.([a-z]+)\.t\d+_\d+\.r\d+\.p2m(\.gz)?$/i.exec(source.name)?.[1].toLowerCase();
  // Other outputs, such as the directions of arrival, have the same shape.
  if ((kind && kind !== 'cir') || (!fits && !kind && /\.p2m$/i.test(source.name))) {
    throw source.error('of the .p2m files of Wireless InSite, only the .cir one holds a response');
  }
  if (!fits && !kind) return undefined;
  const lines = contentLines(text, '#', source);
  const next = (length: number, what: string): number[] => {
    const line = lines.next().value;
    if (!line) throw source.damaged(`${what} is missing`);
    const values = numbersOf(line, source);
    if (values.length !== length) throw source.error(`line ${line[1]} should hold ${what}`);
    return values;
  };
  const contents = emptyContents();
  const [receivers] = next(1, 'the number of receivers');
  let empty = 0;
  for (let receiver = 0; receiver < receivers; receiver++) {
    const [, count] = next(2, "a receiver's number and its count of paths");
    const paths = new NumberList();
    for (let path = 0; path < count; path++) {
      const values = next(4, "a path's number, phase, time of arrival and power");
      if (!(values[2] >= 0 && values[2] < 1e-3)) {
        throw source.error(`${values[2]} is no time of arrival in s; give InSite's .cir file`);
      }
      paths.push(values.slice(1));
    }
    if (paths.length === 0) empty++;
    source.spend('variables', COLUMNS.length);
    for (const [i, name] of paths.length > 0 ? COLUMNS.entries() : []) {
      contents.variables.push(vector(name, { real: paths.column(i, 3) }, `/${receiver}`));
    }
  }
  const more = lines.next().value;
  if (more)
    throw source.error(`line ${more[1]} follows the last of ${plural(receivers, 'receiver')}`);
  source.skip(empty, `${plural(empty, 'receiver')} with no path`);
  return contents;
}
