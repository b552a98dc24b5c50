// Under `ulimit -v`, WebAssembly needs flags that Node takes only when it starts.
import { constants } from 'node:os';
import { addressLimit } from '../node/address-space.js';
import { STOP_SIGNALS } from '../node/signals.js';

/** Checks bounds by instructions, in place of 10 GB of guard pages around each memory. */
const NO_GUARD_PAGES = '--disable-wasm-trap-handler';
const PARENT = 'PPM_STC_PARENT';
const PAGE_BYTES = 2 ** 16;
const WATCH_MS = 100;

/** `kill -9` reaches only the process that the user knows of, and must end the run all the same. */
function dieWith(parent: number): void {
  const check = (): unknown => process.ppid === parent || process.kill(process.pid, 'SIGKILL');
  setInterval(check, WATCH_MS).unref();
}

/** The standard streams, and those that the arguments name, as a shell's `<(…)` does. */
function descriptors(): (number | 'ignore')[] {
  const named = process.argv.map((word) => /\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(word)?.[1]);
  const kept = [0, 1, 2, ...named.filter(Boolean).map(Number)];
  return Array.from({ length: Math.max(...kept) + 1 }, (_, i) => (kept.includes(i) ? i : 'ignore'));
}

/** Under a limit on address space, runs the command in a second process, and ends as that ends. */
export async function restartIfLimited(): Promise<void> {
  const parent = process.env[PARENT];
  delete process.env[PARENT];
  if (parent) return dieWith(Number(parent));
  const limit = addressLimit();
  if (limit === undefined || !process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES)) return;

  // Node's own memories name no maximum, and would each reserve 4 GB.
  const pages = Math.min(2 ** 15, Math.floor(limit / 16 / PAGE_BYTES));
  const flags = [...process.execArgv, NO_GUARD_PAGES, `--wasm-max-mem-pages=${pages}`];
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [...flags, ...process.argv.slice(1)], {
    stdio: descriptors(),
    env: { ...process.env, [PARENT]: String(process.pid) },
  });
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
  await new Promise((goOnHere) => {
    child.on('error', goOnHere).on('exit', (status, signal) => {
      process.exit(signal ? 128 + constants.signals[signal] : (status ?? 1));
    });
  });
}
