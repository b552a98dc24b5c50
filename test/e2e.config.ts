import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from '../vitest.config.js';

// The tests that need Chromium, Slurm, Octave or the npm registry, and the slow ones. They are kept
// apart so that `npm test` is quick and needs only Node.
export default defineConfig({
  ...base,
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    ...base.test,
    include: ['test/**/*.{e2e,slow}.ts'],
    hookTimeout: 400_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
