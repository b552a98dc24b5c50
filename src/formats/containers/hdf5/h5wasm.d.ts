// h5wasm exports one shared instance. Its factory gives each file one of its own, so that a damaged
// file cannot spoil the memory with which the next is read.
declare module '*/h5wasm/dist/esm/hdf5_util.js' {
  export default function createModule(options: {
    noInitialRun: boolean;
    printErr(line: string): void;
  }): Promise<Awaited<typeof import('h5wasm').ready>>;
}
