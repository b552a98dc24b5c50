import { type Contents, sizeOf, type Values, type Variable } from '../../containers/contents.js';
import { listed } from '../../containers/source.js';
import { type Heading, headingOf, skeletonOf } from './headings.js';

/** The 802.15.3a and 4a programs save a response a column under these names, with delays in ns. */
export const COMMITTEE = { delays: 't_ct', values: 'h_ct' };

/** The variables of one name: one array, or the cells or records of a list. */
export interface Entry {
  readonly name: string;
  readonly heading: Heading;
  readonly records: Map<string, Variable>;
  readonly first: Variable;
  /** The size of its largest record. */
  size: number;
}

export function parentOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf('.'), 0));
}

export function leafOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** The record that goes with another variable's: the same one, or one that encloses it. */
export function recordFor({ records }: Entry, { record = '' }: Variable): Variable | undefined {
  for (let key = record; ; key = key.slice(0, key.lastIndexOf('/'))) {
    const found = records.get(key);
    if (found || key === '') return found ?? (records.size === 1 ? records.get('/0') : undefined);
  }
}

/** Entries of one kind, found from the struct or group in which a response lies. */
export class Neighbours {
  private readonly byParent = new Map<string, Entry[]>();

  constructor(readonly all: readonly Entry[]) {
    for (const entry of all) {
      const siblings = this.byParent.get(parentOf(entry.name)) ?? [];
      this.byParent.set(parentOf(entry.name), siblings);
      siblings.push(entry);
    }
  }

  /** Those in the innermost group around `name` that has any, or else those of the one other group. */
  around(name: string, fits: (entry: Entry) => boolean = () => true): Entry[] {
    for (let group = name; ; group = parentOf(group)) {
      const found = this.byParent.get(group)?.filter(fits) ?? [];
      if (found.length > 0) return found;
      if (group === '') break;
    }
    const isTwin = (entry: Entry): boolean =>
      skeletonOf(parentOf(entry.name)) === skeletonOf(parentOf(name));
    return this.byParent.size === 1 && !isTwin(this.all[0]) ? this.all.filter(fits) : [];
  }
}

/** A file's variables by name, each with what its name and its stated unit mean. */
export class Catalogue {
  readonly entries: Entry[];
  private readonly loaded = new Map<Variable, Values>();
  private readonly headings = new Map<string, Heading>();

  constructor(readonly contents: Contents) {
    const byName = new Map<string, Entry>();
    for (const variable of contents.variables) {
      const { name, shape, record = '' } = variable;
      if (sizeOf(shape) === 0) continue;
      const entry = byName.get(name) ?? {
        name,
        heading: this.headingOf(name),
        records: new Map(),
        first: variable,
        size: 0,
      };
      byName.set(name, entry);
      entry.records.set(record, variable);
      entry.size = Math.max(entry.size, sizeOf(shape));
    }
    this.entries = [...byName.values()];
  }

  private headingOf(name: string): Heading {
    const [parent, leaf] = [parentOf(name), leafOf(name)];
    if (leaf === COMMITTEE.delays) return { role: 'delay', timeUnit: 'ns' };
    const { texts } = this.contents;
    const cached = (text: string): Heading => {
      const heading = this.headings.get(text) ?? headingOf(text);
      this.headings.set(text, heading);
      return heading;
    };
    // In `delay.values` the group has the telling name.
    const isBlank =
      /^(data|values?|array)$/i.test(leaf) && cached(leafOf(parent)).role !== undefined;
    const own = isBlank ? leafOf(parent) : leaf;
    const beside = (text: string): string => (parent ? `${parent}.${text}` : text);
    const owners = [`${name}.`, `${name}_`, ...(isBlank ? [beside('')] : [])];
    const unit = owners
      .flatMap((owner) => ['unit', 'units', 'Units'].map((word) => texts.get(owner + word)))
      .find(Boolean);
    const heading = cached(unit ? `${own} (${unit})` : own);
    const { ports, spectral } = cached(leafOf(parent));
    return spectral && heading.role !== 'frequency'
      ? { ...heading, ports: heading.ports ?? ports, spectral }
      : heading;
  }

  /** A variable that many responses share is loaded once. */
  load(variable: Variable): Values {
    const values = this.loaded.get(variable) ?? variable.load();
    this.loaded.set(variable, values);
    return values;
  }

  /** Whether it was loaded, as what a file states about its responses is. */
  isStated({ first }: Entry): boolean {
    return this.loaded.has(first);
  }

  /** For messages: the arrays first. */
  describe(): string {
    const sorted = this.entries.toSorted((a, b) => Number(b.size > 1) - Number(a.size > 1));
    const arrays = sorted.map(({ name, first }) => `${name} (${first.shape.join('×') || 1})`);
    return listed([...arrays, ...new Set(this.contents.others)]) || 'nothing';
  }
}
