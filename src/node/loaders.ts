// Loading a user's module: in a worker as the calling thread did, and from within a sandbox.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as vm from 'node:vm';

const WITH_VALUE = /^(-r|--require|-C|--conditions|--(experimental-)?loader|--import)$/;
const SWITCH = /^--(no-)?(experimental-(?!loader)|preserve-symlinks$|strip-types$|warnings$)/;
/** tsx's `--import` does nothing off the main thread. */
const TSX = /^tsx(\/esm)?$|\/tsx\/dist\/(loader|esm\/index)\.mjs$/;

/**
 * Of Node's flags, those that say how modules load. Others, such as --eval, belong to the caller's
 * script and would stop a worker. A worker made from text skips `--import`, so those come apart.
 */
export function loaderFlags(flags: readonly string[]): { execArgv: string[]; imports: string[] } {
  const execArgv: string[] = [];
  const imports: string[] = [];
  for (let i = 0; i < flags.length; i++) {
    const [, name, attached] = /^([^=]*)(?:=(.*))?$/s.exec(flags[i]) ?? [];
    if (!WITH_VALUE.test(name)) {
      if (SWITCH.test(name) && attached === undefined) execArgv.push(name);
      continue;
    }
    const value = attached ?? flags[++i];
    if (name === '--import') imports.push(value);
    else execArgv.push(name, value);
  }
  return { execArgv, imports };
}

/** Does in a worker what the caller's `--import` flags did. */
export async function registerLoaders(imports: readonly string[]): Promise<void> {
  for (const specifier of imports) {
    if (!TSX.test(specifier)) {
      await import(specifier.startsWith('.') ? pathToFileURL(specifier).href : specifier);
      continue;
    }
    const load = createRequire(specifier.startsWith('tsx') ? resolve('index.js') : specifier);
    load('tsx/cjs/api').register();
    (
      await import(new URL('index.mjs', pathToFileURL(load.resolve('tsx/esm/api'))).href)
    ).register();
  }
}

/** Node's own `import()`, for code in a sandbox that has none. It takes Node 20.12. */
export function importOutsideSandbox(url: string): Promise<Record<string, unknown>> {
  const importModuleDynamically = vm.constants?.USE_MAIN_CONTEXT_DEFAULT_LOADER;
  return vm.runInThisContext('(url) => import(url)', { importModuleDynamically })(url);
}
