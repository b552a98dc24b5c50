import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { workspace } from './cli/run.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const { exports: entries } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Numbers agree to the digits that a sample shows; all else exactly. */
function same(actual, expected) {
  if (typeof expected === 'number') {
    return actual === expected || Math.abs(actual - expected) <= 1e-3 * Math.abs(expected) + 1e-12;
  }
  if (typeof expected !== 'object' || expected === null) return actual === expected;
  const keys = Object.keys(expected);
  return (
    keys.length === Object.keys(actual ?? {}).length &&
    keys.every((key) => same(actual[key], expected[key]))
  );
}

const CHECK = `${same}
function checkSample(actual, expected, line) {
  if (!same(actual, expected)) throw new Error(line + ' gave ' + JSON.stringify(actual));
}`;

/** Turns each line `EXPRESSION; // MARK VALUE` into a check. */
function withChecks(source, mark) {
  const stated = new RegExp(`^\\s*(?:console\\.log)?(.+); // ${mark}(.+)$`, 'gm');
  const checked = source.replace(
    stated,
    (line, actual, expected) => `checkSample(${actual}, ${expected}, ${JSON.stringify(line)});`,
  );
  return transformSync(checked, { loader: 'ts' }).code;
}

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8');
  const { at, shell, write } = workspace();

  test('its links lead somewhere', () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map((match) =>
      join(dirname(page), match[1]),
    );
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });

  // A block whose fence names a file is saved under that name; other samples run, in order.
  const steps = [...text.matchAll(/^```(\w+)(?: (\S+))?\n([\s\S]*?)^```/gm)].flatMap(
    ([, language, file, body], i) => {
      if (file) return [() => write(file, body)];
      if (language === 'ts') {
        return [
          () => {
            write(`sample-${i}.mjs`, `${withChecks(body, '→ ')}\n${CHECK}`);
            shell(`"$PPM_STC_NODE" sample-${i}.mjs`);
          },
        ];
      }
      const lines = language === 'sh' ? body.replaceAll('\\\n', '').split('\n') : [];
      return lines
        .map((line) => line.replace(/^npx /, ''))
        .filter((line) => line.startsWith('ppm-stc'))
        .map((line) => () => shell(line));
    },
  );

  if (steps.length === 0) return;
  test('its samples run', () => {
    mkdirSync(at('node_modules'));
    symlinkSync(resolve('.'), at('node_modules/ppm-stc'), 'junction');
    // A sample that fails, or gives another value than it states, throws.
    for (const step of steps) step();
  });
});

const examples = readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .flatMap((name) =>
    [...readFileSync(`src/${name}`, 'utf8').matchAll(/@example\n([\s\S]*?)\n *\*\//g)].map(
      ([, body]) => [name, body.replace(/^ *\* ?/gm, '')],
    ),
  );

test.each(examples)('the example in src/%s gives what it says', async (_, body) => {
  const files = Object.values(entries).flatMap((entry) => entry.import?.default ?? []);
  const scope = Object.assign(
    {},
    ...(await Promise.all(files.map((file) => import(pathToFileURL(file).href)))),
  );
  const AsyncFunction = (async () => {}).constructor;
  const example = new AsyncFunction(...Object.keys(scope), `${CHECK}\n{${withChecks(body, '')}}`);
  await expect(example(...Object.values(scope))).resolves.toBeUndefined();
});
