import { FileError } from '../core/errors.js';
import { linesOf } from './text.js';

/** A tuple as it was found, not yet checked. */
export interface Row {
  /** Where it stands in the file, for messages. */
  readonly place: string;
  readonly slots: unknown;
}

/** A spreadsheet's errors, such as #N/A and #REF!, are cells and not comments. */
export const COMMENT = /(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|```).*/;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SLOT_HEADING = /^s_?(\d+)$/i;
/** Headings of a first column that numbers the rows. Data frames leave it empty. */
const INDEX_HEADING = /^(|word|codeword|symbol|index|row|id|no\.?)$/i;

/** The cells of a line, whatever separates, quotes or brackets them. */
function fieldsOf(line: string): string[] {
  // Between semicolons or tabs, a comma is a spreadsheet's decimal mark.
  const dotted = /\d"? ?[;\t] ?"?\d/.test(line) ? line.replace(/(\d),(\d)/g, '$1.$2') : line;
  const bare = dotted.replace(/^ *\||["'“”‘’()[\]{}\u200b]/g, ' ');
  const cells = bare.split(/[,;\t|]/).map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells.flatMap((cell) => {
    const words = cell.split(/\s+/);
    return cells.length === 1 || words.every((word) => NUMBER.test(word)) ? words : [cell];
  });
}

function isHeading(fields: readonly string[], above: readonly string[]): boolean {
  // A data frame without column names heads them 0, 1, 2, …, after an empty cell.
  const counting = fields.every((field, i) => field === (i === 0 ? '' : `${i - 1}`));
  if (counting && above.length !== fields.length) return true;
  // A line that is half numbers is a damaged tuple, not a title.
  return 2 * fields.filter((field) => NUMBER.test(field)).length < fields.filter(Boolean).length;
}

/**
 * Picks a row's slots: the columns s0, s1, … by name, or else all but a column of row numbers.
 * Gives nothing for a row that is wider than such names.
 */
function slotPicker(
  heading: readonly string[],
  firstLine: string,
): (fields: string[]) => string[] | undefined {
  const width = fieldsOf(firstLine).length;
  // R writes no heading over its row numbers.
  const names =
    heading.length === width - 1 && /^"1"\s/.test(firstLine) ? ['', ...heading] : heading;
  const named = names
    .map((name, column) => ({ column, thread: Number(SLOT_HEADING.exec(name)?.[1]) }))
    .filter(({ thread }) => thread >= 0)
    .sort((a, b) => a.thread - b.thread);
  if (named.length > 0) {
    return (fields) =>
      fields.length > names.length ? undefined : named.map(({ column }) => fields[column] ?? '');
  }
  const fits = names.length === width || (names.length === 2 && /\d\W{1,4}[([]/.test(firstLine));
  return (fields) => (fits && INDEX_HEADING.test(names[0]) ? fields.slice(1) : fields);
}

/** The tuples of a text table, after any titles and a heading. */
export function* rowsOfTable(text: string, name: string): Generator<Row> {
  let heading: string[] = [];
  let pick: ReturnType<typeof slotPicker> | undefined;
  for (const [line, number] of linesOf(text)) {
    // Tuples in brackets may share a line.
    for (const part of line.replace(COMMENT, '').split(/(?<=[)\]])[ ,]*(?=[([])/)) {
      const fields = fieldsOf(part);
      if (fields.every((field) => /^[-=:+]*$/.test(field))) continue;
      if (!pick && isHeading(fields, heading)) {
        heading = fields;
        continue;
      }
      pick ??= slotPicker(heading, part);
      const slots = pick(fields)?.map((field) => (NUMBER.test(field) ? Number(field) : field));
      if (!slots) throw new FileError(`${name}, line ${number}: more cells than the heading has`);
      yield { place: `line ${number}`, slots };
    }
  }
}
