// SpreadsheetML (ECMA-376, part 1). The sheets are streamed, so that a cell's address costs nothing.
import { Parser } from 'saxen';
import { FileError, messageOf } from '../../../core/errors.js';
import { decodeText } from '../../text.js';
import { type Contents, emptyContents } from '../contents.js';
import { CONTAINER_LIMITS } from '../limits.js';
import { Source } from '../source.js';
import type { TextHints } from '../text/hints.js';
import { readTable } from '../text/table.js';
import { type Entry, unpackEntry } from './zip.js';

const WORKBOOK = 'xl/workbook.xml';

interface Handlers {
  open?(tag: string, attribute: (name: string) => string): void;
  /** With the text since the last tag that opened. */
  close?(tag: string, text: string): void;
}

export function isWorkbook(entries: readonly Entry[]): boolean {
  return entries.some(({ name }) => name === WORKBOOK);
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function walk(entry: Entry | undefined, source: Source, { open, close }: Handlers): void {
  if (!entry) throw source.damaged('a part of the workbook is missing');
  const xml = decodeText(unpackEntry(entry, source), source.name);
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (tag, attributes, decode) => {
    text = '';
    open?.(localName(tag), (name) => {
      const all = attributes();
      return decode(all[Object.keys(all).find((key) => localName(key) === name) ?? ''] ?? '');
    });
  });
  parser.on('text', (part, decode) => {
    text += decode(part);
  });
  parser.on('closeTag', (tag) => close?.(localName(tag), text));
  parser.on('error', (error) => {
    throw source.damaged(messageOf(error).slice(0, 80));
  });
  parser.parse(xml);
}

function sharedStrings(entry: Entry | undefined, source: Source): string[] {
  const strings: string[] = [];
  let pending = '';
  const close = (tag: string, text: string): void => {
    if (tag === 't') pending += text;
    if (tag !== 'si') return;
    source.spend('items', 1);
    strings.push(pending);
    pending = '';
  };
  if (entry) walk(entry, source, { close });
  return strings;
}

/** A sheet as text with semicolons, a row a line, so that it is read as its CSV export would be. */
function sheetToText(entry: Entry | undefined, strings: string[], source: Source): string {
  const lines: string[] = [];
  let cells: string[] = [];
  let [column, type, value, formula] = [0, '', '', false];
  walk(entry, source, {
    open(tag, attribute) {
      if (tag === 'row') {
        const row = Number(attribute('r')) || lines.length + 1;
        if (row <= lines.length || row > CONTAINER_LIMITS.lines)
          throw source.damaged('a row is out of place');
        while (lines.length < row - 1) lines.push('');
        [cells, column] = [[], 0];
      } else if (tag === 'c') {
        const letters = [...(/^[A-Z]{1,3}/.exec(attribute('r'))?.[0] ?? '')];
        column =
          letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) || column + 1;
        [type, value, formula] = [attribute('t'), '', false];
      }
    },
    close(tag, text) {
      if (tag === 'v' || tag === 't') value += text;
      else if (tag === 'f') formula = true;
      else if (tag === 'row') lines.push(cells.join(';'));
      if (tag !== 'c') return;
      if (formula && value === '' && type !== 'str') {
        throw source.error(`a formula in row ${lines.length + 1} has no value; save it from Excel`);
      }
      const cell = type === 's' ? strings[Number(value)] : value;
      if (cell === undefined) throw source.damaged('a text of the workbook is missing');
      if (cell === '') return;
      source.spend('unpackedBytes', Math.max(column - cells.length, 0) + (type ? cell.length : 0));
      const isNumber = type === '' || type === 'n';
      cells[column - 1] = isNumber ? cell : `"${cell.replace(/\s+/g, ' ').replaceAll('"', '""')}"`;
    },
  });
  return lines.join('\n');
}

/** A table for each sheet, under the sheet's name. */
export function readWorkbook(
  entries: readonly Entry[],
  source: Source,
  hints: TextHints,
): Contents {
  const parts = new Map(entries.map((entry) => [entry.name, entry]));
  const targets = new Map<string, string>();
  walk(parts.get('xl/_rels/workbook.xml.rels'), source, {
    open(tag, attribute) {
      if (tag !== 'Relationship') return;
      source.spend('variables', 1);
      const target = attribute('Target');
      targets.set(attribute('Id'), target.startsWith('/') ? target.slice(1) : `xl/${target}`);
    },
  });
  const sheets = new Map<string | undefined, string>();
  walk(parts.get(WORKBOOK), source, {
    open: (tag, attribute) =>
      tag === 'sheet' && sheets.set(targets.get(attribute('id')), attribute('name')),
  });
  const strings = sharedStrings(parts.get('xl/sharedStrings.xml'), source);
  const contents = emptyContents();
  for (const [path = '', name] of sheets) {
    const text = sheetToText(parts.get(path), strings, source);
    if (!/(^|;)"?[-+(]?\.?\d[^;\s]*(;|$)/m.test(text)) {
      contents.others.push(`${name} (a sheet without numbers)`);
      continue;
    }
    const sheet = new Source(`${source.name}, sheet ${name}`, source.tally);
    try {
      const found = readTable(text, sheet, { ...hints, decimal: hints.decimal ?? 'point' }, ';');
      for (const variable of found.variables) {
        contents.variables.push({ ...variable, name: variable.table ? name : variable.name });
      }
    } catch (error) {
      if (sheets.size === 1 || !(error instanceof FileError)) throw error;
      // A sheet of remarks must not keep the user from another, nor a faulty one go unnoticed.
      const load = (): never => {
        throw error;
      };
      contents.variables.push({ name, shape: [1, 1], table: {}, load });
    }
  }
  return contents;
}
