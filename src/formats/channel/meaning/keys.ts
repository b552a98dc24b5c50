import type { ChannelSource } from '../source.js';
import type { Field } from './parts.js';

/** These sort the rays of one response. */
const WITHIN_RESPONSE = /cluster|order|bounce|reflect|interact|type|kind|los\b|pol/i;

/** Whether a column keeps its value for some rows, and changes it where the axis starts again. */
function partsRows({ real }: Field, axis: Field): boolean {
  let [changes, restarts] = [0, 0];
  for (let i = 1; i < real.length; i++) {
    if (real[i] === real[i - 1]) continue;
    changes++;
    if (axis.real[i] < axis.real[i - 1]) restarts++;
  }
  return changes > 0 && 2 * (changes + 1) <= real.length && restarts >= 0.8 * changes;
}

/** In a long table, the columns that tell the responses apart may have any name. */
export function withFoundKeys(fields: readonly Field[], source: ChannelSource): Field[] {
  const having = (role: string): Field[] => fields.filter(({ heading }) => heading.role === role);
  const axes = ['delay', 'frequency', 'index'].map(having).find(({ length }) => length > 0) ?? [];
  const axis = axes.find(({ name }) => /delay|tau/i.test(name ?? '')) ?? axes.at(-1);
  if (!axis || having('response').length > 0 || fields.length > 64) return [...fields];
  return fields.map((field) => {
    const { name = '', heading, label } = field;
    const isOpen = [undefined, 'fact', 'index', 'delay'].includes(heading.role) && field !== axis;
    if (!isOpen || WITHIN_RESPONSE.test(name) || !partsRows(field, axis)) return field;
    source.note(`The responses were told apart by ${label}, which changes where they start again.`);
    return { ...field, heading: { role: 'response' } };
  });
}
