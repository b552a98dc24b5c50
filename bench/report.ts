// Markdown for the terminal and the docs.
import type { Choice } from '../src/scenario/scenario.js';

export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = header.map((title, i) =>
    Math.max(3, title.length, ...rows.map((row) => row[i].length)),
  );
  const lines = [header, widths.map((width) => '-'.repeat(width)), ...rows].map(
    (row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`,
  );
  console.log(`${lines.join('\n')}\n`);
}

export function printText(...sentences: string[]): void {
  console.log(`${sentences.join('\n')}\n`);
}

/** Three significant digits, with commas between thousands. */
export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function verdict(target: string, met: boolean): string {
  return `${target}: ${met ? 'met' : 'MISSED'}`;
}

export function atLeast(value: number, target: number): string {
  return verdict(`≥ ${target}`, value >= target);
}

const LETTERS = { tx: 'P', ppm: 'M', theta: 'Θ', fingers: 'L' } as const;

export function linkName(link: Choice): string {
  const sizes = (Object.keys(LETTERS) as (keyof typeof LETTERS)[]).flatMap((field) =>
    link[field] === undefined ? [] : `${LETTERS[field]} = ${link[field]}`,
  );
  const rest = [link.constellation, link.window && `${link.window} ns`, link.channel];
  return `${link.code} ${[...sizes, ...rest.filter(Boolean)].join(', ')}`;
}
