type Exports = Record<string, unknown>;

let outside: ((url: string) => Promise<Exports>) | undefined;

/** Sets the way to import where `import()` is forbidden, as it is under Jest. */
export function importWith(importer: (url: string) => Promise<Exports>): void {
  outside = importer;
}

/** A user module's exports. Bundlers are told to leave it alone. */
export async function importModule(url: string): Promise<Exports> {
  let exported: Exports;
  try {
    exported = await import(/* @vite-ignore */ /* webpackIgnore: true */ url);
  } catch (error) {
    const { code } = Object(error) as { code?: string };
    if (!outside || !code?.startsWith('ERR_VM_DYNAMIC_IMPORT')) throw error;
    exported = await outside(url);
  }
  // A module that was compiled to CommonJS, as tsx does outside a package of ES modules.
  const inner = exported.default as Exports | undefined;
  return inner?.__esModule ? inner : exported;
}
