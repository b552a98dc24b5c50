// npm run bench [-- SECTION… --quick --full]: measures the built package and prints Markdown.
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { Argument, Command } from 'commander';
import { version } from '../package.json';
import { messageOf } from '../src/core/errors.js';
import { addAuditFlags, auditSection } from './audit/command.js';
import { printText } from './report.js';
import type { Section } from './section.js';

const QUICK_LENGTH = 0.25;

/** Each section loads only when it runs. */
const SECTIONS: Record<string, () => Promise<Section>> = {
  peers: async () => (await import('./peers.js')).benchPeers,
  importance: async () => (await import('./importance.js')).benchImportance,
  rare: async () => (await import('./rare.js')).benchRare,
  rays: async () => (await import('./rays.js')).benchRays,
  audit: () => auditSection(program),
  coverage: async () => (await import('./coverage.js')).benchCoverage,
  files: async () => (await import('./files.js')).benchFiles,
  threads: async () => (await import('./threads.js')).benchThreads,
  startup: async () => (await import('./startup.js')).benchStartup,
  memory: async () => (await import('./memory.js')).benchMemory,
  scaling: async () => (await import('./scaling.js')).benchScaling,
  decoders: async () => (await import('./decoders.js')).benchDecoders,
  codec: async () => (await import('./codec.js')).benchCodec,
  'real-links': async () => (await import('./real-links.js')).benchRealLinks,
  photons: async () => (await import('./photons.js')).benchPhotons,
  operations: async () => {
    const { benchOperations } = await import('./operations.js');
    return async () => {
      console.log('```');
      await benchOperations();
      console.log('```\n');
    };
  },
};

function printMachine(): void {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  printText(
    `ppm-stc ${version} on Node ${process.version}, ${type()} ${process.arch}.`,
    `${cpus()[0]?.model.trim() ?? 'Unknown processor'}, ${availableParallelism()} cores, ${memory}; load average ${loadavg()[0].toFixed(1)} at the start.`,
  );
}

const names = Object.keys(SECTIONS);
const program: Command = new Command('npm run bench --')
  .description('Measure the built package. A peer with another error rate fails the run.')
  .addArgument(
    new Argument('[sections...]', 'default: all but coverage and audit, which are long').choices(
      names,
    ),
  )
  .option('--quick', 'shorten the runs, to try the benchmark out')
  .option('--full', 'run the plain method at SER 1e-6 instead of extrapolating its time');
addAuditFlags(program).parse();
const { quick, full = false } = program.opts<{ quick?: boolean; full?: boolean }>();

printMachine();
for (const name of program.args.length > 0
  ? program.args
  : names.filter((one) => !['coverage', 'audit'].includes(one))) {
  printText(`## ${name}`);
  try {
    await (await SECTIONS[name]())({ length: quick ? QUICK_LENGTH : 1, full });
  } catch (error) {
    console.error(`The section ${name} failed: ${messageOf(error)}\n`);
    process.exitCode = 1;
  }
}
