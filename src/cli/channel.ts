import { basename, extname } from 'node:path';
import type { Command } from 'commander';
import type { ChannelStatisticsOptions } from '../analysis/channel-statistics.js';
import type { ChosenChannel } from '../chain/prepare/choose-channel.js';
import { isMeasured } from '../channel/channel.js';
import { CHANNEL_NAMES } from '../channel/models.js';
import { InputError } from '../core/errors.js';
import { EXPORT_FORMATS, type ExportFormat, LAYOUTS } from '../formats/channel/options.js';
import type { ChannelFile } from '../formats/channel/read.js';
import type { ChannelReport } from '../formats/channel/report.js';
import { checkWritable, writeAtomically } from '../node/files.js';
import { READ_FIELDS } from '../scenario/fields/channel-file.js';
import { parseDecimal, parseNumbers } from '../scenario/numbers.js';
import type { Choice } from '../scenario/scenario.js';
import { addScenarioFlags, collect, scenarioFromFlags } from './flags.js';

interface Flags extends Record<string, unknown> {
  responses?: string;
  fingers?: string;
  window?: string;
  json?: boolean;
  out?: string[];
  plot?: string[];
  title?: string;
}

/** As many as the IEEE committees published of each model. */
const EXPORTED_RESPONSES = 100;
/** What receivers capture from magnitudes is a mean over about so many draws of their signs. */
const SIGN_PATTERNS = 500;

function formatOf(path: string): ExportFormat {
  const format = EXPORT_FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (!format) throw new InputError('--out', path, 'a .csv, .mat or .npz file');
  return format;
}

async function checkOutputs({ out = [], plot = [] }: Flags): Promise<void> {
  out.forEach(formatOf);
  for (const path of plot) (await import('../node/picture.js')).checkPicturePath(path);
  for (const path of [...out, ...plot]) checkWritable(path);
}

/** The channel as `simulate` would take it, by the same checks. */
async function open(names: string[], flags: Flags): Promise<[ChosenChannel, Choice]> {
  const { platform } = await import('../node/platform.js');
  const { chooseChannel } = await import('../chain/prepare/choose-channel.js');
  const { expandScenario, refuseUnused } = await import('../scenario/expand.js');
  const given = { ...flags, channel: names, fingers: undefined, window: undefined };
  const scenario = scenarioFromFlags(given);
  const [choice, ...others] = expandScenario(scenario);
  if (others.length > 0 || (names.length > 1 && names.some((n) => CHANNEL_NAMES.includes(n)))) {
    throw new InputError('the channel', names.join(' '), 'one model with one setting, or files');
  }
  const chosen = await chooseChannel(choice, '', platform);
  refuseUnused(scenario, [chosen]);
  const drawing = ['responses', 'seed', 'shadowing'].find((name) => flags[name] !== undefined);
  if (drawing && isMeasured(chosen.channel)) {
    throw new InputError(`--${drawing}`, flags[drawing], 'left out: a file is reported as it is');
  }
  return [chosen, choice];
}

function optionsOf(flags: Flags, choice: Choice): ChannelStatisticsOptions {
  const { responses, fingers, window, out } = flags;
  const count = responses === undefined ? out && EXPORTED_RESPONSES : parseDecimal(responses);
  if (responses !== undefined && count === undefined) {
    throw new InputError('--responses', responses, 'a whole number');
  }
  return {
    responses: count,
    seed: choice.seed,
    shadowingDb: choice.shadowing,
    align: choice.align,
    fingers: fingers === undefined ? undefined : parseNumbers('fingers', fingers),
    windowsNs: window === undefined ? undefined : parseNumbers('window', window),
  };
}

async function reportChannel(names: string[], flags: Flags): Promise<void> {
  await checkOutputs(flags);
  const [{ channel, notes, settings }, choice] = await open(names, flags);
  const { channelStatistics, responsesOf } = await import('../analysis/channel-statistics.js');
  const options = optionsOf(flags, choice);
  // An export that is too large is refused before the statistics take their time.
  const exports: [string, Uint8Array][] = [];
  for (const path of flags.out ?? []) {
    const { writeChannel } = await import('../formats/channel/write.js');
    exports.push([path, writeChannel(responsesOf(channel, options), formatOf(path))]);
  }
  const { signedCopies } = await import('../channel/measured/signs.js');
  const signed = isMeasured(channel)
    ? { ...channel, responses: signedCopies(channel, settings.signs, SIGN_PATTERNS) }
    : channel;
  const { responses: drawn, ...statistics } = channelStatistics(signed, options);
  const responses = isMeasured(channel) ? channel.responses.length : drawn;
  const { skipped = 0, cleaning } = channel as Partial<ChannelFile>;
  const report: ChannelReport = {
    channel: channel.name,
    responses,
    skipped,
    notes,
    ...statistics,
    cleaning,
  };
  const { channelReportToTable } = await import('../formats/channel/report.js');
  process.stdout.write(
    flags.json ? `${JSON.stringify(report, null, 2)}\n` : channelReportToTable(report),
  );
  for (const [path, bytes] of exports) writeAtomically(path, bytes);
  for (const path of flags.plot ?? []) {
    const { delayProfileChart } = await import('../plot/delay-profile.js');
    const { renderChart } = await import('../node/picture.js');
    const chart = { ...delayProfileChart(report, basename(channel.name)), title: flags.title };
    writeAtomically(path, await renderChart(path, chart));
  }
}

const CLOSING_HELP = `
Models:
  ${CHANNEL_NAMES.join(', ')}

Layouts:
  ${LAYOUTS.join(', ')
    .replace(/(.{1,78})(?: |$)/g, '$1\n  ')
    .trimEnd()}

Examples:
  ppm-stc channel cm2 --plot profile.svg
  ppm-stc channel 4a-cm1 --responses 500 --out residential.mat
  ppm-stc channel scan.npy --sample-ns 0.25 --layout rows
  ppm-stc channel office.s4p --ports 1,2:3,4 --band 3.1:4.8`;

export function addChannelCommand(program: Command): void {
  const command = program
    .command('channel')
    .argument('<channel...>', 'a model (listed below), files of impulse responses, or a module')
    .optionsGroup('Channel:')
    .option('--responses <count>', 'how many to draw from a model (default 2000; 100 with --out)')
    .option('--seed <seed>', 'a number or a text (default 1)')
    .option('--shadowing <dB>', "log-normal shadowing of a model's responses (default 0)");
  addScenarioFlags(command, ['align', 'turbulence', ...READ_FIELDS, 'signs'])
    .optionsGroup('Output:')
    .option('--fingers <list>', 'the sizes of Rake to report, such as 1,4,15 or 5:5:50')
    .option('--window <list>', 'the windows to report, in ns')
    .option('--json', 'print JSON, with the power delay profile, in place of the tables')
    .option('--out <file>', 'export the responses to a .csv, .mat or .npz file', collect)
    .option(
      '--plot <file>',
      'draw the power delay profile in an .svg, .pdf, .png or .tex file',
      collect,
    )
    .option('--title <text>', "the plot's title")
    .addHelpText('after', CLOSING_HELP)
    .action(reportChannel);
}
