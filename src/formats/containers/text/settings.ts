import { scalar, type Variable } from '../contents.js';
import { parseCell } from './cells.js';

const NAME = String.raw`\p{L}[\p{L} _()[\]/]{0,40}?`;
const NUMBER = String.raw`[-+]?\d[\d.]{0,30}(?:,\d{1,20}(?=[e;\t]| ?\p{L}))?(?:e[-+]?\d{1,3})?`;
const SETTING = new RegExp(
  String.raw`(?:^|[,;\t#%!/])[ "]{0,9}(${NAME})[ "]{0,9}[:=,;\t][ ",;\t]{0,9}(${NUMBER})[ ",;\t]{0,3}((?:\p{L}|/){1,7}\b(?![ _]?[:=\p{L}]))?`,
  'giu',
);

/** What the lines above a table state, such as `Sample Interval,4e-11,s` or `# fs = 2 GHz`. */
export function settingsOf(lines: readonly string[]): Variable[] {
  return lines.flatMap((line) =>
    [...line.slice(0, 400).matchAll(SETTING)].flatMap(([, name, number, unit]) => {
      const value = parseCell(number.replace(',', '.'), '.');
      return typeof value === 'number'
        ? scalar(`${name.trim()}${unit ? ` (${unit})` : ''}`, value)
        : [];
    }),
  );
}
