import type { Operations } from '../analysis/counting.js';
import type { DecoderCost, LinkCost, OperationsReport } from '../result/costs.js';
import { alignColumns } from './table.js';

const NONE = '–';

const mean = (value: number): string => (Number.isInteger(value) ? `${value}` : value.toFixed(1));

function counts({ multiplications, additions, comparisons }: Operations): string[] {
  return [multiplications, additions, comparisons].map(mean);
}

function nameOf({ decoder, frame, forgetting = 1 }: DecoderCost): string {
  if (frame === undefined) return decoder;
  return `${decoder} (frame ${frame}${forgetting < 1 ? `, forgetting ${forgetting}` : ''})`;
}

/** Each column's heading and cell. A column that no decoder fills is left out. */
const COLUMNS: readonly [string, (cost: DecoderCost) => string | null | undefined][] = [
  ['decoder', nameOf],
  ['mult', (cost) => mean(cost.multiplications)],
  ['add', (cost) => mean(cost.additions)],
  ['compare', (cost) => mean(cost.comparisons)],
  ['paper mult', ({ printed }) => printed?.multiplications.toString()],
  ['paper add', ({ printed }) => printed?.additions.toString()],
  ['after detector', ({ afterDetector }) => afterDetector && counts(afterDetector).join('/')],
  ['µs', ({ nanoseconds }) => (nanoseconds === null ? null : (nanoseconds / 1000).toFixed(2))],
];

function linkTable({ settings, branches, snrDb, decoders, skipped }: LinkCost): string {
  const { code, ...others } = settings;
  const details = Object.entries(others)
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => `${field} ${Array.isArray(value) ? `of ${value.length}` : value}`);
  const columns = COLUMNS.filter(([, cell]) => decoders.some(cell));
  return [
    `${code} (${details.join(', ')}; branches ${branches}; Eb/N0 ${snrDb} dB)`,
    alignColumns([
      columns.map(([heading]) => heading),
      ...decoders.map((cost) => columns.map(([, cell]) => cell(cost) ?? NONE)),
    ]),
    ...skipped.map(({ decoder, reason }) => `${decoder} does not apply: ${reason}`),
  ].join('\n');
}

/** The counts as tables for a terminal, one for each link, and then what their columns mean. */
export function operationsToTable({ links }: OperationsReport): string {
  const costs = links.flatMap((link) => link.decoders);
  const notes = new Set([
    'Real operations and time for one block, in the mean over a long stream or a frame.',
    ...(costs.some((cost) => cost.afterDetector)
      ? [
          'after detector: mult/add/compare that remain behind an analogue correlator or energy detector.',
        ]
      : []),
    ...(costs.some((cost) => cost.printed)
      ? ["The paper's additions include its comparisons."]
      : []),
    ...costs.flatMap(({ printed }) => (printed ? `Printed in the ${printed.source}.` : [])),
  ]);
  const text = [...links.map(linkTable), [...notes].join('\n')].join('\n\n');
  // A name must not steer the terminal.
  return `${text.replace(/[^\P{Cc}\n]/gu, ' ')}\n`;
}
