// The steps after tsup and tsc: types for CommonJS, and the licences of what was bundled.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

// mathjs is bundled, so its declarations come along. A user's own copy has the global name.
const mathjs = readFileSync('node_modules/mathjs/types/index.d.ts', 'utf8');
writeFileSync('dist/types/mathjs.d.ts', mathjs.replace('export as namespace math', ''));
for (const name of readdirSync('dist/types/src/reference')) {
  const path = `dist/types/src/reference/${name}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(['"])mathjs\1/g, "'../../mathjs.js'"));
}

// Only the declarations that an entry reaches are kept. A set visits what is added on the way.
const { exports: entries } = JSON.parse(readFileSync('package.json', 'utf8'));
const reached = new Set(
  Object.values(entries).flatMap((entry) => (entry.import ? join(entry.import.types) : [])),
);
for (const path of reached) {
  for (const [, name] of readFileSync(path, 'utf8').matchAll(
    /(?:from |import\()['"](\..*?)\.js['"]/g,
  )) {
    reached.add(join(dirname(path), `${name}.d.ts`));
  }
}
for (const name of readdirSync('dist/types', { recursive: true })) {
  const path = join('dist/types', name);
  if (path.endsWith('.d.ts') && !reached.has(path)) rmSync(path);
}

// The same declarations, in a folder that marks them as CommonJS.
cpSync('dist/types', 'dist/types-cjs', { recursive: true });
writeFileSync('dist/types-cjs/package.json', '{ "type": "commonjs" }\n');

const { outputs } = JSON.parse(readFileSync('dist/metafile-esm.json', 'utf8'));
rmSync('dist/metafile-esm.json');
const bundled = Object.values(outputs).flatMap(({ inputs }) =>
  Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
);
const folderOf = (path) => /^[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];

/** A package's licence files, or else the licence that it names and the comment that opens its code. */
function noticeOf(folder) {
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name));
  const read = (path) => readFileSync(path, 'utf8');
  if (files.length > 0) return files.map((name) => read(`${folder}/${name}`)).join('\n');
  const code = read(bundled.find((path) => folderOf(path) === folder));
  const comment = /^\s*(\/\*[\s\S]*?\*\/|(\/\/.*\s*)*)/.exec(code)[0].trim();
  return `Licence: ${JSON.parse(read(`${folder}/package.json`)).license}\n\n${comment}\n`;
}

const packagesByText = new Map();
for (const folder of new Set(bundled.map(folderOf).filter(Boolean).sort())) {
  const text = noticeOf(folder);
  packagesByText.set(text, [
    ...(packagesByText.get(text) ?? []),
    folder.split('node_modules/').pop(),
  ]);
}
const notices = [...packagesByText].map(([text, names]) => `${names.join('\n')}\n\n${text}`);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(72)}\n`));
