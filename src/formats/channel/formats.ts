import type { Contents } from '../containers/contents.js';
import { readContainer } from '../containers/open.js';
import { headingOf } from './headings.js';
import { responsesOfMatrix } from './layout.js';
import type { ChannelSource, RawResponse } from './source.js';
import { responsesOfContents } from './variables.js';

function framesOf({ variables }: Contents, source: ChannelSource): RawResponse[] {
  const [[period], frames, starts] = ['sample_ns', 'cir', 'first_path'].map((wanted) =>
    variables.filter(({ name }) => name === wanted),
  );
  const [sampleNs] = period.load().real;
  if (Math.abs((source.options.sampleNs ?? sampleNs) / sampleNs - 1) > 0.01) {
    throw source.error('a DecaRanging log has a sample every 1.0016 ns; leave out --sample-ns');
  }
  source.spend('responses', frames.length);
  return frames.map((frame, i) => ({
    label: `frame ${i + 1}`,
    ...frame.load(),
    sampleNs,
    includesPulse: true,
    firstPath: starts[i].load().real[0],
  }));
}

export function readResponses(bytes: Uint8Array, source: ChannelSource): RawResponse[] {
  const { decimal, layout, timeUnit } = source.options;
  const contents = readContainer(bytes, source, {
    decimal,
    plain: true,
    isKnown: (name) => headingOf(name).role !== undefined,
    isAxis: (name) => headingOf(name).role === 'delay',
    severalColumns: Boolean(layout) && layout !== 'columns' && layout !== 'rows',
    countingRow: Boolean(timeUnit) || layout === 'delay-rows',
  });
  if (contents.texts.get('instrument') === 'DecaRanging') return framesOf(contents, source);
  const table = contents.variables.find((variable) => variable.table);
  if (!table) return responsesOfContents(contents, source);
  const [rows, columns] = table.shape;
  return responsesOfMatrix({ rows, columns, ...table.table, ...table.load() }, source);
}
