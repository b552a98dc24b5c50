#!/usr/bin/env node
import { version } from '../../package.json';
import { FileError, InputError } from '../core/errors.js';
import { guardInputs } from '../node/guard.js';
import { interruption } from '../node/signals.js';
import { restartIfLimited } from './restart.js';

const WRONG_CALL = 2;

/** Only the command that is called gets loaded, which keeps the start short. */
const COMMANDS = {
  simulate: {
    summary: 'error-rate curves with 95% intervals',
    load: async () => (await import('./simulate.js')).addSimulateCommand,
  },
  encode: {
    summary: 'symbols to blocks, as NumPy or MATLAB arrays or tables; also through a channel',
    load: async () => (await import('./encode.js')).addEncodeCommand,
  },
  decode: {
    summary: 'received blocks to symbols, LLRs and metrics, in the same formats',
    load: async () => (await import('./decode.js')).addDecodeCommand,
  },
  codebook: {
    summary: "a code's words, size, rate and checks",
    load: async () => (await import('./codebook.js')).addCodebookCommand,
  },
  channel: {
    summary: "a channel's delays and captured energy; plots and exports its responses",
    load: async () => (await import('./channel.js')).addChannelCommand,
  },
  merge: {
    summary: 'pool the shards of a run into one result',
    load: async () => (await import('./merge.js')).addMergeCommand,
  },
  plot: {
    summary: 'redraw, overlay and convert saved results, and read gains off them',
    load: async () => (await import('./plot.js')).addPlotCommand,
  },
  figure: {
    summary: "redraw the papers' figures, and check their claims",
    load: async () => (await import('./figure.js')).addFigureCommand,
  },
  ops: {
    summary: "each decoder's operations and time a block, beside its paper's formulas",
    load: async () => (await import('./ops.js')).addOpsCommand,
  },
};

await restartIfLimited();
interruption();
const { Command, CommanderError } = await import('commander');
const program = new Command('ppm-stc')
  .description('Space-time codes on pulse-position modulation for impulse-radio UWB')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'ppm-stc:')) })
  .exitOverride();
const called = process.argv.slice(2).find((word) => Object.hasOwn(COMMANDS, word));
for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
  if (name === called) (await load())(program);
  else program.command(name);
  program.commands.at(-1)?.description(summary);
}

// A reader that stops early, such as head, must not cost the files that are still to be written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`ppm-stc: cannot print: ${error.message}\n`);
  process.exitCode = 1;
});
// After a hang-up there is no terminal to tell.
process.stderr.on('error', () => {});

guardInputs();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  } else {
    const { explain } = await import('./explain.js');
    const command = program.commands.find((one) => one.name() === called);
    process.stderr.write(`ppm-stc: ${explain(error, command)}\n`);
    process.exitCode ||= error instanceof InputError || error instanceof FileError ? WRONG_CALL : 1;
  }
}
