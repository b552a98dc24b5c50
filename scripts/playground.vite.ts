import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  root: inProject('src/web/page'),
  // Relative addresses let the site be served from any folder.
  base: './',
  logLevel: 'warn',
  resolve: { alias: { '#platform': inProject('src/web/platform.ts') } },
  worker: { format: 'es' },
  build: {
    outDir: inProject('site'),
    emptyOutDir: true,
    // In kB. The HDF5 reader is one large chunk, which only such a file loads.
    chunkSizeWarningLimit: 6000,
    // Plot needs it only where there is no document, so the page never asks for it.
    rolldownOptions: { external: ['linkedom'] },
  },
  preview: { host: '127.0.0.1' },
});
