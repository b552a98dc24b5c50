// The text output of NIST's Q-D channel realisation software. Its JSON output is plain JSON Lines.
import { type Contents, emptyContents, vector } from '../contents.js';
import { plural, type Source } from '../source.js';
import { contentLines, numbersOf } from './numbers.js';

/** The lines that follow the count of rays. Four of angles come after them. */
const ROWS = ['delay_s', 'gain_db', 'phase_rad'];
const ANGLE_ROWS = 4;

function isQd(text: string): boolean {
  const lines = text
    .slice(0, 2 ** 20)
    .trimStart()
    .replace(/^(0\s*\n){1,99999}/, '')
    .split(/\r?\n|\r/, 4);
  const [[count, ...rest], delays, gains] = [0, 1, 2].map((i) =>
    (lines[i] ?? '')
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(Number),
  );
  return (
    rest.length === 0 &&
    count > 0 &&
    [delays, gains].every(({ length }) => length === count) &&
    delays.every((delay) => delay > 0 && delay < 1e-4) &&
    gains.every((gain) => gain < -1)
  );
}

/** A block for each time step: the number of rays, then a line for each of their properties. */
export function readQd(text: string, source: Source): Contents | undefined {
  if (!isQd(text)) return undefined;
  const contents = emptyContents();
  const lines = contentLines(text, '#', source);
  let [step, empty] = [0, 0];
  for (const head of lines) {
    const [count, ...rest] = numbersOf(head, source);
    if (rest.length > 0 || !Number.isInteger(count) || count < 0) {
      throw source.error(`line ${head[1]} should hold the number of rays of a Q-D time step`);
    }
    if (count === 0) empty++;
    for (let row = 0; count > 0 && row < ROWS.length + ANGLE_ROWS; row++) {
      const line = lines.next().value;
      const values = line ? numbersOf(line, source) : [];
      if (values.length !== count) {
        throw source.damaged(`the Q-D time step at line ${head[1]} lacks 7 lines of ${count} rays`);
      }
      if (row >= ROWS.length) continue;
      source.spend('variables', 1);
      contents.variables.push(vector(ROWS[row], { real: Float64Array.from(values) }, `/${step}`));
    }
    step++;
  }
  source.skip(empty, `${plural(empty, 'time step')} with no ray`);
  return contents;
}
