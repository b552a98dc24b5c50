// Tables that hold a whole list in one cell, as pandas and serial loggers write them.
import { describe } from '../../../core/errors.js';
import { type Contents, emptyContents, type Values, type Variable, vector } from '../contents.js';
import { CONTAINER_LIMITS } from '../limits.js';
import type { Source } from '../source.js';
import { isComment, parseCell } from './cells.js';
import { isHexRun, parseHexRun } from './hex.js';
import type { TextHints } from './hints.js';

const SNIFFED_CHARACTERS = 2 ** 17;
const MOST_COLUMNS = 1000;
const SEPARATOR = /[\s,;|]+/;

interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** A delimiter or a line end counts only outside quotes and brackets. */
function* rowsOf(text: string, delimiter: string): Generator<Row> {
  let cells: string[] = [];
  let [from, depth, quoted, line, first] = [0, 0, false, 1, 1];
  for (let at = 0; at <= text.length && cells.length <= MOST_COLUMNS; at++) {
    const mark = text[at];
    const ends = mark === '\n' || (mark === '\r' && text[at + 1] !== '\n');
    if (ends) line++;
    if (mark === '"') quoted = !quoted;
    else if (!quoted && mark === '[') depth++;
    else if (!quoted && mark === ']') depth--;
    else if (mark === undefined || (!quoted && depth <= 0 && (ends || mark === delimiter))) {
      cells.push(text.slice(from, at).trim().replace(/^"|"$/g, '').trim());
      from = at + 1;
      if (mark === delimiter) continue;
      if (cells.some(Boolean) && !isComment(cells[0])) yield { cells, line: first };
      [cells, first, depth] = [[], line, 0];
    }
  }
  if (cells.length > 0) yield { cells, line: first };
}

function tokensOf(cell: string): string[] {
  return cell
    .replace(/np\.\w{1,12}|array|dtype=\w{1,12}/g, '')
    .replace(/ {0,9}([-+]) {0,9}(?=[\d.][\d.e+-]{0,40}[ij])/g, (all, sign, at, whole) =>
      /[\d.]/.test(whole[at - 1] ?? '') ? sign : all,
    )
    .replace(/[[\](){}']/g, ' ')
    .split(SEPARATOR)
    .filter(Boolean);
}

/** In brackets, or too long for a date or a position. */
function isList(cell: string): boolean {
  const tokens = tokensOf(cell.slice(0, 1000)).slice(0, 12);
  const numeric = tokens.every((token) => token === '...' || parseCell(token, '.') !== undefined);
  return numeric && tokens.length >= (/^(array\()?[[{(]/.test(cell) ? 1 : 12);
}

function parseList(cell: string, place: string, source: Source): Pick<Variable, 'shape'> & Values {
  if (cell.includes('...')) {
    throw source.error(
      `${place} was shortened with "..." when it was printed; save it with tolist()`,
    );
  }
  if (/^[[{(]/.test(cell) && !/[\]})];?$/.test(cell))
    throw source.damaged(`${place} is never closed`);
  if (cell.length > CONTAINER_LIMITS.lineCharacters) {
    throw source.error(
      `${place} has over ${CONTAINER_LIMITS.lineCharacters.toLocaleString('en-US')} characters; use a .npy or .mat file`,
    );
  }
  const tokens = tokensOf(cell);
  source.spend('numbers', tokens.length);
  const real = new Float64Array(tokens.length);
  let imag: Float64Array | undefined;
  for (const [i, token] of tokens.entries()) {
    const value = parseCell(token, '.');
    if (value === undefined) throw source.error(`${place}: ${describe(token)} is not a number`);
    real[i] = typeof value === 'number' ? value : value[0];
    if (typeof value === 'number') continue;
    imag ??= new Float64Array(tokens.length);
    imag[i] = value[1];
  }
  const inner = /^.\s*([[(][^\])]*[\])])/.exec(cell)?.[1];
  const width = inner ? tokensOf(inner).length : 1;
  if (width > 1 && cell.split(/[[(]/).length - 2 !== tokens.length / width) {
    throw source.error(`${place} holds lists of unequal length; save it as JSON`);
  }
  return { shape: width > 1 ? [tokens.length / width, width] : [tokens.length], real, imag };
}

/** The delimiter under which an early row has a long list in a cell. */
function delimiterOf(text: string, hints: TextHints): string | undefined {
  const head = text.slice(0, SNIFFED_CHARACTERS);
  const found = [',', ';', '\t'].map((delimiter) => {
    const rows: Row[] = [];
    for (const row of rowsOf(head, delimiter)) if (rows.push(row) === 20) break;
    const holdsList = ({ cells }: Row): boolean =>
      cells.some((cell) => {
        if (isHexRun(cell) || (hints.hex && /^(0x)?[\da-f]{16,}$/i.test(cell))) return true;
        const marked = /^(array\()?[[{]/.test(cell) || (cells.length > 1 && !/\d,\d/.test(cell));
        return marked && isList(cell) && tokensOf(cell.slice(0, 1000)).length >= 4;
      });
    return { delimiter, width: rows.find(holdsList)?.cells.length ?? 0 };
  });
  return found.filter(({ width }) => width > 0).sort((a, b) => b.width - a.width)[0]?.delimiter;
}

/** Each list becomes a record of its column, and each other column of numbers one vector. */
export function readLists(text: string, source: Source, hints: TextHints): Contents | undefined {
  const delimiter = delimiterOf(text, hints);
  if (delimiter === undefined) return undefined;
  const isHex = (cell: string): boolean =>
    isHexRun(cell) || Boolean(hints.hex && /^(0x)?[\da-f]{16,}$/i.test(cell));
  const contents = emptyContents();
  let names: string[] = [];
  let lists: boolean[] | undefined;
  const facts: number[][] = [];
  let count = 0;
  for (const { cells, line } of rowsOf(text, delimiter)) {
    if (!lists) {
      const found = cells.map((cell) => isHex(cell) || isList(cell));
      if (!found.includes(true)) {
        const known = (row: string[]): number => row.filter((cell) => hints.isKnown?.(cell)).length;
        if (names.length !== cells.length || known(cells) >= known(names)) names = cells;
        continue;
      }
      lists = found;
      const header = names.length === cells.length ? names : [];
      names = cells.map((_, i) => header[i] || `column ${i + 1}`);
    }
    if (cells.length !== lists.length) {
      throw source.error(
        `line ${line} has ${cells.length} cells, and the first row ${lists.length}`,
      );
    }
    source.check('responses', ++count);
    for (const [i, cell] of cells.entries()) {
      const place = `line ${line}, column ${i + 1}`;
      if (lists[i]) {
        source.spend('variables', 1);
        const { shape, ...values } = isHex(cell)
          ? { shape: undefined, ...parseHexRun(cell, hints.hex, place, source) }
          : parseList(cell, place, source);
        const variable = vector(names[i], values, `/${count - 1}`);
        contents.variables.push({ ...variable, shape: shape ?? variable.shape, nested: true });
      } else {
        source.spend('numbers', 1);
        const value = parseCell(cell, '.') ?? parseCell(cell, ',');
        facts[i] ??= [];
        facts[i].push(typeof value === 'number' ? value : Number.NaN);
      }
    }
  }
  for (const [i, values] of facts.entries()) {
    if (values?.some(Number.isFinite))
      contents.variables.push(vector(names[i], { real: Float64Array.from(values) }));
    else if (values) contents.others.push(`${names[i]} (text)`);
  }
  return contents;
}
