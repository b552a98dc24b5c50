import { constants } from 'node:os';

/** What a terminal, a user or a batch system sends to end a run, as far as this system has them. */
export const STOP_SIGNALS: readonly NodeJS.Signals[] = (
  ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2', 'SIGXCPU', 'SIGALRM', 'SIGBREAK'] as const
).filter((name) => name in constants.signals);

let controller: AbortController | undefined;
let working = false;

/**
 * Sets the exit status at a stop signal, and aborts the signal returned. Until `protectWork`, there
 * is nothing to lose, and the signal ends the process even in the middle of a long step.
 */
export function interruption(): AbortSignal {
  if (!controller) {
    controller = new AbortController();
    // Left alone, this one would open Node's debugger.
    if (STOP_SIGNALS.includes('SIGUSR1')) process.on('SIGUSR1', stop);
  }
  return controller.signal;
}

function stop(signal: NodeJS.Signals): void {
  process.exitCode ||= 128 + constants.signals[signal];
  if (!working) process.exit();
  controller?.abort();
}

/** From now on a stop signal lets the command save and print what it has. */
export function protectWork(): void {
  interruption();
  if (working) return;
  working = true;
  // The handlers stay, as a wrapper such as npx passes the same signal on a second time.
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
}
