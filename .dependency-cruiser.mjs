// A folder of src imports only from itself and from the lines above its own.
const LAYERS = [
  'core',
  'kernels',
  'codes',
  'channel',
  'receiver',
  'reference',
  'analysis',
  'codebook',
  'scenario',
  'result',
  'formats',
  'plot',
  'chain',
  'sampling',
  'run',
  'figures',
  'node|web',
  'cli',
];

export default {
  forbidden: [
    { name: 'no-cycle', severity: 'error', from: {}, to: { circular: true } },
    ...LAYERS.map((layer, i) => ({
      name: `${layer} keeps to its layer`,
      severity: 'error',
      from: { path: `^src/(${layer})/` },
      to: { path: '^src/[^/]+/', pathNot: `^src/(${LAYERS.slice(0, i + 1).join('|')})/` },
    })),
  ],
  options: {
    includeOnly: '^src/',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
