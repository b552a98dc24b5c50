// What a file states about its responses, beside them.
import type { Variable } from '../../containers/contents.js';
import { TIME_UNITS_NS } from '../options.js';
import type { ChannelSource } from '../source.js';
import { type Catalogue, type Entry, leafOf, Neighbours, recordFor } from './catalogue.js';
import { spelledOut, wordsOf } from './headings.js';

export interface Stated {
  readonly sampleNs?: number;
  readonly firstPath?: number;
  readonly threshold?: number;
}

const UNIT = '( ([pnuμm]?s(ec)?|(nano|pico)?seconds?|[kmg]? ?(hz|sa?( s)?|sps)))?';

/** Each is matched against all the words of a name. */
const NAMES = {
  period: `(sampl(e|ing)( (period|time|interval|spacing|step))?|(time|delay|tap) (step|resolution|spacing)|[dδ] ?t|delta t|t ?s|[xt] ?(inc|increment|delta)|h interval)${UNIT}`,
  rate: `(f ?s|sampl(e|ing) ?(rate|freq|frequency))${UNIT}`,
  firstPath: '(\\w+ )?(fp|first ?path|leading edge|hlp) ?(idx|index|ind|pos|position|sample)?',
  threshold: '(noise|lde) thresh(old)?|nth',
};

/** Unitless numbers beyond these can only be seconds, or Hz. */
const MOST_SECONDS = 1e-6;
const LEAST_HERTZ = 1e8;

function periodOf(
  { name, heading }: Entry,
  value: number,
  source: ChannelSource,
): number | undefined {
  const unit =
    heading.timeUnit ?? source.options.timeUnit ?? (value < MOST_SECONDS ? 's' : undefined);
  const periodNs = unit && value * TIME_UNITS_NS[unit];
  if (periodNs === undefined || (periodNs > 0 && Number.isFinite(periodNs))) return periodNs;
  if (!heading.timeUnit || source.options.sampleNs) return undefined;
  throw source.error(`${name} must be above 0; give --sample-ns`);
}

function periodOfRate({ name, heading }: Entry, value: number): number | undefined {
  const prefix = / ([mg]) ?(sa?|sps) /.exec(wordsOf(leafOf(name)))?.[1];
  const gigahertz =
    heading.gigahertz ?? (prefix ? { m: 1e-3, g: 1 }[prefix] : value >= LEAST_HERTZ ? 1e-9 : 0);
  return gigahertz && value > 0 ? 1 / (value * gigahertz) : undefined;
}

/** Where a response stands among those of its variable's record, and among those of all its records. */
export interface Position {
  readonly index: number;
  readonly count: number;
  readonly overall: number;
  readonly total: number;
}

/** A fact may be one number for a file or a record, or a vector with one for each response. */
export function statedIn(
  catalogue: Catalogue,
  source: ChannelSource,
): (values: Variable, position: Position) => Stated {
  const words = catalogue.entries.map(({ name }) => wordsOf(spelledOut(leafOf(name))).trim());
  const [period, rate, firstPath, threshold] = Object.values(NAMES).map((pattern) => {
    const whole = new RegExp(`^(${pattern})$`);
    return new Neighbours(catalogue.entries.filter((_, i) => whole.test(words[i])));
  });
  return (values, { index, count, overall, total }) => {
    const find = (
      kind: Neighbours,
      convert: (entry: Entry, value: number) => number | undefined,
    ): number | undefined => {
      for (const entry of kind.around(values.name)) {
        const record = recordFor(entry, values);
        const numbers =
          record && entry.name !== values.name && !record.isText ? catalogue.load(record).real : [];
        const at =
          numbers.length === 1
            ? 0
            : numbers.length === count
              ? index
              : numbers.length === total
                ? overall
                : -1;
        // A vector of periods that differ holds time stamps.
        const varies =
          (kind === period || kind === rate) && numbers[0] !== numbers[numbers.length - 1];
        const value =
          Number.isFinite(numbers[at]) && !varies ? convert(entry, numbers[at]) : undefined;
        if (value !== undefined) return value;
      }
      return undefined;
    };
    return {
      sampleNs:
        find(period, (entry, value) => periodOf(entry, value, source)) ?? find(rate, periodOfRate),
      firstPath: find(firstPath, (_, value) =>
        value >= 0 && value < 2 ** 31 ? Math.floor(value) : undefined,
      ),
      threshold: find(threshold, (_, value) => (value > 0 ? value : undefined)),
    };
  };
}
