// The files of dist that are not compiled from src.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';

const FONT_PACKAGE = 'node_modules/@expo-google-fonts/arimo';
/** The faces that pictures use, out of the package's eight, and their licence. */
const FONTS = ['400Regular/Arimo_400Regular.ttf', 'LICENSE_FONT'];

/** Writes a host's worker as a module that exports its text, which no bundler can lose. */
async function embedWorker(host: 'node' | 'web'): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: [`src/${host}/worker.ts`],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    format: host === 'node' ? 'cjs' : 'iife',
    external: ['node:*'],
    legalComments: 'none',
  });
  const text = JSON.stringify(outputFiles[0].text);
  mkdirSync(`dist/${host}`, { recursive: true });
  writeFileSync(`dist/${host}/worker-source.js`, `export const source = ${text};\n`);
  writeFileSync(`dist/${host}/worker-source.cjs`, `exports.source = ${text};\n`);
}

export async function buildAssets(): Promise<void> {
  await Promise.all([embedWorker('node'), embedWorker('web')]);
  for (const font of FONTS) cpSync(`${FONT_PACKAGE}/${font}`, `dist/fonts/${basename(font)}`);
}
