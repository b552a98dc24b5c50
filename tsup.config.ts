import { defineConfig, type Options } from 'tsup';
import { buildAssets } from './scripts/build-assets.js';
import { packHdf5 } from './scripts/pack-hdf5.js';

const library = {
  index: 'src/index.ts',
  analysis: 'src/analysis/index.ts',
  figures: 'src/figures/index.ts',
  formats: 'src/formats/index.ts',
  plot: 'src/plot/index.ts',
  rank: 'src/codes/rank/index.ts',
  reference: 'src/reference/index.ts',
  waveform: 'src/receiver/waveform/index.ts',
  'node/platform': 'src/node/platform.ts',
  'web/platform': 'src/web/platform.ts',
};

const shared: Options = {
  target: 'es2022',
  splitting: true,
  treeshake: true,
  removeNodeProtocol: false,
  silent: true,
  // The devDependencies that src imports are bundled, so that an install holds only the parts in
  // use and loads few files. Their browser forms keep Node's modules out of the main entry.
  platform: 'browser',
  external: ['#platform', /^#(node|web)-worker$/, /^node:/],
  esbuildPlugins: [packHdf5],
  esbuildOptions(options) {
    // linkedom tries an optional native canvas, which users' bundlers would then look for.
    options.alias = { canvas: './node_modules/linkedom/commonjs/canvas-shim.cjs' };
  },
};

/**
 * Jest cannot run `import()`. It would also load the ES module of `#platform`, whose error classes
 * are not those that the caller holds.
 */
const requireOnFirstUse: NonNullable<Options['plugins']>[number] = {
  name: 'require-on-first-use',
  renderChunk: (code) => ({
    code: code.replace(/\bimport\(\s*("[^"]+")\s*\)/g, 'Promise.resolve().then(() => require($1))'),
  }),
};

export default defineConfig([
  {
    ...shared,
    format: 'esm',
    metafile: true,
    onSuccess: buildAssets,
    entry: {
      ...library,
      cli: 'src/cli/main.ts',
    },
  },
  {
    ...shared,
    format: 'cjs',
    entry: library,
    plugins: [requireOnFirstUse],
    define: { 'import.meta.url': '__filename' },
  },
]);
