// JSON and JSON Lines. Lists of numbers become arrays, and lists of objects become records.
import { messageOf } from '../../../core/errors.js';
import { type Contents, emptyContents, scalar, sizeOf, type Values, vector } from '../contents.js';
import type { Source } from '../source.js';
import { parseCell } from './cells.js';

const DEEPEST = 16;
const LONGEST_TEXT = 200;
/** Objects with so many fields are the rows of a wide table, which may number its samples. */
const WIDE = 32;
/** While it is parsed, a fraction takes the memory of so many integers. */
const FRACTION_COST = 4;
const ROOT = 'the array';

type Item = Record<string, unknown>;

function isObject(value: unknown): value is Item {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isSimple(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

/** A number, also as text or complex. */
function numberOf(value: unknown): ReturnType<typeof parseCell> {
  if (typeof value === 'string') return parseCell(value.trim(), '.');
  if (value === null || value === undefined) return Number.NaN;
  return typeof value === 'number' ? value : undefined;
}

/** The shape of lists within lists that are all equally long, and hold numbers only. */
function shapeOf(list: unknown[], depth: number): number[] | undefined {
  if (!Array.isArray(list[0])) {
    return list.every((value) => numberOf(value) !== undefined) ? [list.length] : undefined;
  }
  const inner = depth < DEEPEST ? shapeOf(list[0], depth + 1) : undefined;
  const fits = (item: unknown, i: number): boolean =>
    i === 0 || (Array.isArray(item) && shapeOf(item, depth + 1)?.join() === inner?.join());
  return inner && list.every(fits) ? [list.length, ...inner] : undefined;
}

function valuesOf(list: unknown[], size: number): Values {
  const real = new Float64Array(size);
  let imag: Float64Array | undefined;
  let at = 0;
  const put = (item: unknown): void => {
    if (Array.isArray(item)) {
      for (const inner of item) put(inner);
      return;
    }
    const value = numberOf(item) ?? Number.NaN;
    if (typeof value !== 'number') {
      imag ??= new Float64Array(size);
      imag[at] = value[1];
    }
    real[at++] = typeof value === 'number' ? value : value[0];
  };
  put(list);
  return { real, imag };
}

class JsonReader {
  readonly contents = emptyContents();

  constructor(private readonly source: Source) {}

  add(value: unknown, name: string, record: string, depth: number): void {
    const { contents } = this;
    this.source.spend('variables', 1);
    if (depth > DEEPEST) contents.others.push(`${name} (nested too deep)`);
    else if (Array.isArray(value)) this.addList(value, name, record, depth);
    else if (isObject(value)) {
      const keys = Object.keys(value);
      // pandas writes a column as an object whose keys count its rows.
      if (keys.length > 1 && keys.every((key, i) => key === `${i}`)) {
        this.addList(Object.values(value), name, record, depth);
      } else
        for (const key of keys)
          this.add(value[key], name ? `${name}.${key}` : key, record, depth + 1);
    } else if (typeof value === 'number') contents.variables.push(scalar(name, value, record));
    else if (typeof value === 'string') {
      const number = value === '' ? undefined : numberOf(value);
      if (typeof number === 'number') contents.variables.push(scalar(name, number, record));
      else if (value.length <= LONGEST_TEXT) contents.texts.set(name, value);
      else contents.others.push(`${name} (text)`);
    }
  }

  private addTable(items: readonly Item[], names: string[], name: string): void {
    const texts = new Map<number, string[]>();
    const labels = new Map<unknown, number>();
    const rows = items.map((item) =>
      names.map((key, column) => {
        if (numberOf(item[key]) !== undefined) return item[key];
        texts.set(column, []);
        labels.set(item[key], labels.get(item[key]) ?? labels.size);
        return labels.get(item[key]);
      }),
    );
    const shape = [rows.length, names.length];
    const load = (): Values => valuesOf(rows, sizeOf(shape));
    this.contents.variables.push({ name: name || ROOT, shape, table: { names, texts }, load });
  }

  private addList(list: unknown[], name: string, record: string, depth: number): void {
    const { contents, source } = this;
    const shape = shapeOf(list, depth);
    if (shape) {
      const load = (): Values => valuesOf(list, sizeOf(shape));
      contents.variables.push({ name: name || ROOT, shape, record, nested: true, load });
    } else if (list.every(isSimple)) {
      const stray = list.find((item) => numberOf(item) === undefined);
      if (list.some((item) => typeof item === 'number')) {
        const load = (): never => {
          throw source.error(
            `${name || ROOT} holds ${JSON.stringify(stray).slice(0, 40)} among its numbers`,
          );
        };
        contents.variables.push({ name: name || ROOT, shape: [list.length], record, load });
        return;
      }
      const numbers = new Map([...new Set(list)].map((text, i) => [text, i]));
      const real = Float64Array.from(list, (text) => numbers.get(text) ?? 0);
      contents.variables.push({ ...vector(name || ROOT, { real }, record), isText: true });
    } else if (list.every((item) => isObject(item) && Object.values(item).every(isSimple))) {
      // The rows of a table.
      const keys = new Set<string>();
      let cells = 0;
      for (const item of list as Item[]) {
        for (const key of Object.keys(item)) keys.add(key);
        cells += Object.keys(item).length;
      }
      source.spend('numbers', keys.size * list.length - cells);
      if (keys.size >= WIDE && record === '') {
        this.addTable(list as Item[], [...keys], name);
        return;
      }
      for (const key of keys) {
        const column = (list as Item[]).map((item) => item[key]);
        this.add(column, name ? `${name}.${key}` : key, record, depth + 1);
      }
    } else {
      for (const [i, item] of list.entries()) {
        this.add(item, name || (isObject(item) ? '' : ROOT), `${record}/${i}`, depth + 1);
      }
    }
  }
}

/** `JSON.parse` takes its memory unasked, so the text is sized up first. */
function spendOn(text: string, source: Source): void {
  let [numbers, items] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 44) numbers++;
    else if (code === 91 || code === 123) items++;
    else if (code === 34) items += 0.5;
    else if (code === 46) numbers += FRACTION_COST - 1;
  }
  source.spend('numbers', numbers);
  source.spend('items', items);
}

/** Python writes NaN and Infinity, which JSON lacks. */
function parse(text: string): unknown {
  return JSON.parse(text.replace(/(?<=[[,:]\s{0,40})(NaN|-?Infinity)(?=\s{0,40}[,\]}])/g, '"$1"'));
}

export function readJson(whole: string, source: Source): Contents | undefined {
  // Remarks and Markdown's fences may stand around it.
  const start = /^(\s*(\/\/|#|```).*){0,20}/.exec(whole.slice(0, 4096))?.[0].length;
  const text = whole.slice(
    start,
    /```\s*$/.test(whole.slice(-20)) ? whole.lastIndexOf('```') : undefined,
  );
  if (!/^\s*(\{\s*["}]|\[\s*([[{"]|-?\d[^\n]{0,40}[,\]]|null|NaN))/.test(text.slice(0, 4096)))
    return undefined;
  spendOn(text, source);
  const lenient = /NaN|Infinity/.test(text) ? parse : JSON.parse;
  let value: unknown;
  try {
    value = lenient(text);
  } catch (error) {
    try {
      value = text.split('\n').flatMap((line) => (line.trim() ? [lenient(line)] : []));
    } catch {
      // Python's and MATLAB's lists look alike, and have a reader of their own.
      if (/^\s*\[[^{"]*$/.test(text) && /\][\s;]*$/.test(text.slice(-99))) return undefined;
      throw source.damaged(`JSON: ${messageOf(error).replace(/\s+/g, ' ').slice(0, 120)}`);
    }
  }
  const reader = new JsonReader(source);
  reader.add(value, '', '', 0);
  return reader.contents;
}
