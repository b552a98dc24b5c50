// Touchstone, versions 1.x and 2.x (IBIS Open Forum): the S-parameters of a network analyser.
import { describe } from '../../../core/errors.js';
import { type Contents, emptyContents, type Values, vector } from '../contents.js';
import type { Source } from '../source.js';
import { contentLines, type Line, NumberList, numbersOf } from './numbers.js';

const HERTZ: Record<string, number | undefined> = {
  hz: 1,
  khz: 1e3,
  mhz: 1e6,
  ghz: 1e9,
  thz: 1e12,
};
const OPTION_LINE = /^#(\s*\b([kmgt]?hz|[syzhg]|db|ma|ri|r(\s+[\d.]+){1,99})\b){1,5}$/i;
const MOST_PORTS = 99;
/** A line of noise parameters, which may follow the data of a two-port. */
const NOISE_NUMBERS = 5;

interface Header {
  hertz: number;
  format: string;
  /** The values of version 2's keywords, by their names in lower case. */
  readonly keywords: Map<string, string>;
}

function portsByName(name: string): number | undefined {
  return Number(/\.s(\d+)p(\.gz)?$/i.exec(name)?.[1]) || undefined;
}

function isTouchstone(text: string, source: Source): boolean {
  const [first = ''] = contentLines(text.slice(0, 2 ** 17), '!', source).next().value ?? [];
  if (/^\[version\]/i.test(first) || (portsByName(source.name) && /^[#\d]/.test(first)))
    return true;
  return (
    first.length < 200 &&
    OPTION_LINE.test(first) &&
    /hz/i.test(first) &&
    /\b(db|ma|ri)\b/i.test(first) &&
    /\b[syzhgr]\b/i.test(first)
  );
}

function readOptions([line, number]: Line, header: Header, source: Source): void {
  for (const word of line.slice(1).toLowerCase().match(/\S+/g) ?? []) {
    if (Object.hasOwn(HERTZ, word)) header.hertz = HERTZ[word] ?? 1;
    else if (/^(db|ma|ri)$/.test(word)) header.format = word;
    else if (/^[yzhg]$/.test(word)) {
      throw source.error(`it holds ${word.toUpperCase()}-parameters; export S-parameters`);
    } else if (!/^([sr]|r?[\d.+e-]+)$/.test(word)) {
      throw source.error(`line ${number}: ${describe(word)} is no option of Touchstone`);
    }
  }
}

/** The receiving and the driving port of each value at one frequency, in the file's order. */
function orderOf(ports: number, { keywords }: Header): [number, number][] {
  const matrix = keywords.get('matrix format') ?? 'full';
  const order: [number, number][] = [];
  for (let to = 1; to <= ports; to++) {
    for (
      let from = matrix === 'upper' ? to : 1;
      from <= (matrix === 'lower' ? to : ports);
      from++
    ) {
      order.push([to, from]);
    }
  }
  // Two ports alone go column by column, unless the file says otherwise.
  const swapped =
    ports === 2 && matrix === 'full' && keywords.get('two-port data order') !== '12_21';
  return swapped ? order.map(([to, from]) => [from, to]) : order;
}

function complexOf(first: Float64Array, second: Float64Array, format: string): Values {
  if (format === 'ri') return { real: first, imag: second };
  const sizes = format === 'db' ? first.map((level) => 10 ** (level / 20)) : first;
  const part = (turn: (angle: number) => number): Float64Array =>
    sizes.map((size, i) => size * turn((second[i] * Math.PI) / 180));
  return { real: part(Math.cos), imag: part(Math.sin) };
}

/** The numbers of the network data, and how many of them belong to the first frequency. */
function readData(text: string, header: Header, source: Source): [NumberList, number] {
  const data = new NumberList();
  let [section, hasOptions, width, frequency] = ['network data', false, 0, -Infinity];
  for (const line of contentLines(text, '!', source)) {
    const [, keyword, value] = /^\[([^\]]{1,40})\](.*)$/.exec(line[0]) ?? [];
    if (keyword) {
      section = keyword.toLowerCase().replaceAll('_', ' ');
      source.spend('variables', 1);
      header.keywords.set(section, value.trim().toLowerCase());
    } else if (line[0][0] === '#') {
      if (!hasOptions) readOptions(line, header, source);
      hasOptions = true;
    } else if (section === 'network data') {
      // Analysers that are set to another language write decimal commas.
      const pointed =
        line[0].includes('.') || !/\s/.test(line[0])
          ? line[0]
          : line[0].replace(/(?<=\d),(?=\d)/g, '.');
      const values = numbersOf([pointed, line[1]], source);
      // A line that starts with a frequency has an odd count.
      const starts = values.length % 2 === 1;
      if (starts && values.length === NOISE_NUMBERS && values[0] <= frequency) break;
      if (starts) [frequency, width] = [values[0], width || data.length];
      if (starts && width > 0 && data.length % width !== 0 && header.keywords.size === 0) {
        throw source.damaged(`the frequency before line ${line[1]} has too few or too many values`);
      }
      data.push(values);
    }
  }
  return [data, width || data.length];
}

/** The frequencies in Hz, and a complex vector for each pair of ports: S21, or S12_3 beyond nine. */
export function readTouchstone(text: string, source: Source): Contents | undefined {
  if (!isTouchstone(text, source)) return undefined;
  const header: Header = { hertz: 1e9, format: 'ma', keywords: new Map() };
  const [data, first] = readData(text, header, source);
  const { keywords } = header;
  if (keywords.has('mixed-mode order')) {
    throw source.error('it holds mixed-mode parameters; export single-ended S-parameters');
  }
  const ports = Number(
    keywords.get('number of ports') ?? portsByName(source.name) ?? Math.sqrt((first - 1) / 2),
  );
  if (!Number.isInteger(ports) || ports < 1 || ports > MOST_PORTS) {
    throw source.damaged(`its data fit no number of ports from 1 to ${MOST_PORTS}`);
  }
  const order = orderOf(ports, header);
  const width = 1 + 2 * order.length;
  const count = Number(keywords.get('number of frequencies') ?? Math.floor(data.length / width));
  if (count === 0 || data.length !== count * width || (keywords.size === 0 && first !== width)) {
    throw source.damaged(`it lacks ${width} numbers at each frequency, as ${ports} ports have`);
  }
  const contents = emptyContents();
  const real = data.column(0, width).map((frequency) => frequency * header.hertz);
  contents.variables.push(vector('frequency_hz', { real }));
  for (const [k, [to, from]] of order.entries()) {
    const load = (): Values =>
      complexOf(data.column(1 + 2 * k, width), data.column(2 + 2 * k, width), header.format);
    const isMirrored = order.length < ports ** 2 && to !== from;
    for (const pair of isMirrored
      ? [
          [to, from],
          [from, to],
        ]
      : [[to, from]]) {
      contents.variables.push({
        name: `S${pair.join(ports > 9 ? '_' : '')}`,
        shape: [count],
        load,
      });
    }
  }
  return contents;
}
