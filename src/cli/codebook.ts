import type { Command } from 'commander';
import type { ChosenCode } from '../chain/prepare/choose-code.js';
import { dataOf, factsOf } from '../codebook/data.js';
import { MOST_LISTED_WORDS } from '../codes/coherent/exhaustive.js';
import { checkInteger } from '../core/check.js';
import type { Code } from '../core/code.js';
import { cellCount } from '../core/codeword.js';
import { InputError } from '../core/errors.js';
import { extensionOf, writeArrays } from '../formats/arrays/write.js';
import { writeAtomically } from '../node/files.js';
import { parseDecimal, parseNumbers } from '../scenario/numbers.js';
import { addScenarioFlags, collect, flagOf, scenarioFromFlags } from './flags.js';
import { checkOutputs, isJsonPath, type OutputFlags, RESULT_FORMATS } from './outputs.js';

interface Flags extends OutputFlags, Record<string, unknown> {
  limit?: string;
  words?: string;
}

const TABLE_WORDS = 32;
const DATA_WORDS = 4096;
const MOST_LISTED_SYMBOLS = 2 ** 21;
/** A diagram shows about this many cells, and at most this many words, unless words are named. */
const DIAGRAM_CELLS = 96;
const DIAGRAM_WORDS = 8;

/** The words that the flags ask for, or else the first `usual`. */
function listedWords(code: Code, { limit, words }: Flags, usual: number): number[] {
  const most = Math.floor(MOST_LISTED_SYMBOLS / (code.tx * code.durations));
  if (words !== undefined) {
    const last = Math.min(code.size - 1, Number.MAX_SAFE_INTEGER);
    const named = parseNumbers('--words', words).map((word) =>
      checkInteger('--words', word, 0, last),
    );
    checkInteger('the number of --words', named.length, 1, most);
    return named;
  }
  let wanted = Math.min(usual, most);
  if (limit !== undefined) wanted = limit === 'all' ? code.size : (parseDecimal(limit) ?? -1);
  const length = Math.min(wanted, code.size);
  if (!Number.isInteger(wanted) || length < 0 || length > most) {
    const allowed =
      code.size <= most ? 'a count of words, or all' : `a count of words up to ${most}`;
    throw new InputError('--limit', limit, allowed);
  }
  return Array.from({ length }, (_, word) => word);
}

async function diagramOf(code: Code, flags: Flags): Promise<{ svg: string; note?: string }> {
  const { pulseDiagram } = await import('../plot/pulse-diagram.js');
  const fitting = Math.min(DIAGRAM_WORDS, Math.ceil(DIAGRAM_CELLS / cellCount(code)));
  const words = listedWords(code, { words: flags.words }, fitting);
  checkInteger('the number of --words in a plot', words.length, 1, 64);
  const labels = words.map((word) => `Word ${word}`);
  const which = flags.words === undefined ? 'The first ' : '';
  const note =
    new Set(words).size < code.size ? `${which}${words.length} of ${code.size} words` : undefined;
  const svg = await pulseDiagram(
    code,
    words.map((word) => code.codeword(word)),
    { labels, note },
  );
  return { svg, note };
}

/** An array of words cannot say that it holds only some. */
async function arrayFile(
  extension: string,
  { code, family }: ChosenCode,
  flags: Flags,
): Promise<Uint8Array> {
  for (const flag of ['words', 'limit'] as const) {
    if (flags[flag] === undefined || listedWords(code, flags, 0).length === code.size) continue;
    throw new InputError(
      `--${flag}`,
      flags[flag],
      `left out: a ${extension} file holds all the words`,
    );
  }
  const { codeToArrays } = await import('../formats/code/arrays.js');
  return writeArrays(extension, codeToArrays(dataOf(code, family)));
}

/** What a file of the words alone leaves out, as the flags that say it again. */
function lostIn(extension: string, { code, family }: ChosenCode): string {
  if (extension !== '.csv' && extension !== '.npy') return '';
  if (code.recursion || code.cycle !== undefined) {
    return ', without the rule that chains the words; only .json, .npz and .mat keep that';
  }
  const { alphabet, fingerSpacing, receiver } = factsOf(code, family);
  const values = { alphabet, decoder: receiver?.decoder, fingerSpacing, ...family?.frontEnd };
  const flags = [
    ...(code.differential ? ['--differential'] : []),
    ...(code.complex && extension === '.csv' ? ['--complex'] : []),
    ...Object.entries(values).flatMap(([field, value]) =>
      value ? `${flagOf(field)} ${value}` : [],
    ),
  ];
  return flags.length > 0 ? `, the words alone; simulate it with ${flags.join(' ')}` : '';
}

async function describeOne(chosen: ChosenCode, flags: Flags): Promise<void> {
  const { listWords, reportCodebook, reportToCsv, reportToJson, tuplesOf } = await import(
    '../formats/codebook-report.js'
  );
  const { reportToText } = await import('../formats/codebook-text.js');
  const { code } = chosen;
  const { json, out = [], plot = [] } = flags;
  const shown = listedWords(code, flags, json ? DATA_WORDS : TABLE_WORDS);
  const report = reportCodebook(chosen, shown);

  // Everything is made before anything is written, so that a wrong call leaves no file.
  const files = new Map<string, string | Uint8Array>();
  const remarks = new Map<string, string>();
  for (const path of out) {
    const extension = extensionOf(path);
    remarks.set(path, lostIn(extension, chosen));
    if (extension !== '.json' && extension !== '.csv') {
      files.set(path, await arrayFile(extension, chosen, flags));
      continue;
    }
    // A file keeps all tuples, so that --codebook can read it, and all words if --code can.
    const usual = code.size <= MOST_LISTED_WORDS && !tuplesOf(code) ? code.size : DATA_WORDS;
    const listing = listWords(code, listedWords(code, flags, usual));
    const saved = { ...report, ...listing, tuples: tuplesOf(code) };
    files.set(path, isJsonPath(path) ? reportToJson(saved) : reportToCsv(saved));
    if (saved.partial && !saved.tuples)
      remarks.set(path, `, with ${saved.words.length} of the words`);
  }
  for (const path of plot) {
    const { renderSvg } = await import('../node/picture.js');
    const { svg, note } = await diagramOf(code, flags);
    files.set(path, await renderSvg(path, svg));
    if (note) remarks.set(path, `, with ${note.toLowerCase()}; --words picks others`);
  }
  process.stdout.write(json ? reportToJson(report) : reportToText(report));
  for (const [path, content] of files) {
    writeAtomically(path, content);
    if (!json) process.stdout.write(`Wrote ${path}${remarks.get(path) ?? ''}\n`);
  }
}

async function compare(codes: readonly ChosenCode[], flags: Flags): Promise<void> {
  for (const flag of ['out', 'plot', 'words', 'limit'] as const) {
    if (flags[flag] === undefined) continue;
    throw new InputError(
      `--${flag}`,
      String(flags[flag]),
      'left out where a list gives several codes',
    );
  }
  const { reportCodebook } = await import('../formats/codebook-report.js');
  const { reportsToTable } = await import('../formats/codebook-text.js');
  const reports = codes.map((chosen) => reportCodebook(chosen, []));
  process.stdout.write(
    flags.json ? `${JSON.stringify(reports, null, 2)}\n` : reportsToTable(reports),
  );
}

async function codebook(flags: Flags): Promise<void> {
  for (const path of flags.plot ?? []) (await import('../node/picture.js')).checkSvgPath(path);
  await checkOutputs(flags, [...RESULT_FORMATS, '.npy']);
  const { platform } = await import('../node/platform.js');
  const { chooseCodes } = await import('../chain/prepare/choose-code.js');
  const codes = await chooseCodes(scenarioFromFlags(flags), platform);
  await (codes.length === 1 ? describeOne(codes[0], flags) : compare(codes, flags));
}

export function addCodebookCommand(program: Command): void {
  const command = program.command('codebook');
  addScenarioFlags(command, ['Code'])
    .optionsGroup('Output:')
    .option(
      '--limit <count>',
      `words to list, or all (default ${TABLE_WORDS}; ${DATA_WORDS} in JSON, ${MOST_LISTED_WORDS} in files)`,
    )
    .option('--words <list>', 'list and draw these words: 0,5,9 or from:step:to')
    .option('--json', 'print JSON in place of the table')
    .option(
      '--out <file>',
      'write the codebook to a .json, .csv, .npy, .npz or .mat file, for --code',
      collect,
    )
    .option('--plot <file>', 'draw the pulse diagram in an .svg, .pdf or .png file', collect)
    .addHelpText(
      'after',
      `
A list such as --ppm 5:1:12 compares the codes in one table. See simulate --help for the codes.

Example:
  ppm-stc codebook --code energy --tx 3 --ppm 8 --codebook best --plot words.svg`,
    )
    .action(codebook);
}
