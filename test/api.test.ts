import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { workspace } from './cli/run.js';

const { exports: entries, name } = JSON.parse(readFileSync('package.json', 'utf8'));
const paths = Object.keys(entries).filter((path) => entries[path].import);
const { run } = workspace();

const files = paths.map((path) => entries[path].import.types);
const program = ts.createProgram(files, {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  strict: true,
  target: ts.ScriptTarget.ES2022,
  types: [],
});
const checker = program.getTypeChecker();
const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

test('every type of ours that a public declaration names is exported', () => {
  const exported = new Set(files.flatMap(exportsOf).map(resolved));
  const hidden = new Set();
  function visit(node) {
    const name = ts.isExpressionWithTypeArguments(node) ? node.expression : node.typeName;
    const symbol = name && resolved(checker.getSymbolAtLocation(name));
    const isOurs = symbol?.declarations?.[0].getSourceFile().fileName.includes('dist/types/src/');
    if (isOurs && !(symbol.flags & ts.SymbolFlags.TypeParameter) && !exported.has(symbol)) {
      hidden.add(symbol.name);
    }
    ts.forEachChild(node, visit);
  }
  for (const symbol of exported) symbol.declarations.forEach(visit);
  expect([...hidden]).toEqual([]);
});

/** A released name may never go or change its meaning, so a change in these snapshots may only add. */
test('the public names and their types are those of the snapshot', async () => {
  const printer = ts.createPrinter({ removeComments: true });
  const text = files.flatMap((file, i) => [
    `// ${name}${paths[i].slice(1)}`,
    ...exportsOf(file)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((symbol) => resolved(symbol).declarations)
      .map((node) =>
        printer
          .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
          .replace(/^export (declare )?/, ''),
      ),
    '',
  ]);
  await expect(text.join('\n')).toMatchFileSnapshot('samples/api.txt');
});

test('the commands and their flags are those of the snapshot', async () => {
  const commands = [...run('--help').stdout.matchAll(/^ {2}(?!help)([a-z]+) /gm)].map(
    (match) => match[1],
  );
  const lines = commands.map((command) => {
    const flags = [...run(`${command} --help`).stdout.matchAll(/^ {2}(--[a-z-]+)/gm)].map(
      (match) => match[1],
    );
    return `${command} ${flags.sort().join(' ')}\n`;
  });
  await expect(lines.join('')).toMatchFileSnapshot('samples/flags.txt');
});

test.each(paths)('%s has the same exports for import and require', async (path) => {
  const required = createRequire(import.meta.url)(`../${entries[path].require.default}`);
  const imported = await import(`../${entries[path].import.default}`);
  expect(Object.keys(required).sort()).toEqual(Object.keys(imported).sort());
});

test('the main entry bundles for a browser, with neither Node nor mathjs nor Plot in it', async () => {
  const { metafile } = await build({
    entryPoints: ['dist/index.js'],
    bundle: true,
    tsconfigRaw: {},
    platform: 'browser',
    format: 'esm',
    write: false,
    logLevel: 'error',
    metafile: true,
  });
  expect(Object.keys(metafile.inputs)).toContain('dist/web/platform.js');
  expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith('dist/'))).toEqual([]);
});
