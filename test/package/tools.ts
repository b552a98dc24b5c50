import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import type { Browser } from 'playwright-core';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { workspace } from '../cli/run.js';
import { meetingAt, threadsMet } from '../threads.js';
import { launchChromium } from '../web/browser.js';
import {
  expected,
  IMPORTS,
  INSTALL,
  PAGE_JOB,
  PLAIN_JOB,
  REQUIRES,
  SCENARIO,
  tool,
} from './job.js';

const TOOLS = 'jest@30 webpack@5 next@16 react@19 react-dom@19';

/** 2-PPM's decoder, which records the threads that it ran on. */
const DECODER = `${meetingAt('threads.txt')}
export default { name: 'larger', prepare() {
  meet();
  return { decide(y, words) { words[0] = y[1] > y[0] ? 1 : 0; } };
} };`;
const OWN =
  "{ code: 'energy', tx: 1, ppm: 2, fingers: 1, channel: 'awgn', snr: [0, 1], precision: 0.02, threads: 2 }";

/** The installed package in other people's bundlers, loaders and test runners. */
export function testTools({ at, folder, shell, write }) {
  // A bundle runs where there is no node_modules to fall back on.
  const away = workspace();
  let browser: Browser;

  beforeAll(async () => {
    shell(`${INSTALL} ${TOOLS}`);
    write('server.mjs', IMPORTS + PLAIN_JOB);
    write('page.mjs', PAGE_JOB);
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  function webpack(target, entry, path) {
    const config = {
      mode: 'production',
      performance: false,
      target,
      entry,
      output: { path },
      optimization: { minimize: false },
    };
    const script = `require('webpack')(${JSON.stringify(config)}, (error, stats) => console.log(error ?? stats.toString('errors-warnings')))`;
    write('pack.cjs', script);
    expect(shell('node pack.cjs').trim()).toBe('webpack compiled successfully');
  }

  /** Serves a folder, and gives the page's title and the number of its workers. */
  async function visit(outDir, headers = {}) {
    const preferences = { host: '127.0.0.1', port: 0, headers };
    const server = await preview({
      root: folder,
      configFile: false,
      build: { outDir },
      preview: preferences,
    });
    const page = await browser.newPage();
    try {
      // The page counts them: the browser may never report one that is ended while it starts.
      await page.addInitScript(`globalThis.workers = 0;
        globalThis.Worker = class extends Worker { constructor(...args) { super(...args); workers++; } };`);
      await page.goto(server.resolvedUrls.local[0]);
      await expect.poll(() => page.title()).not.toBe('');
      return [await page.title(), await page.evaluate('workers')];
    } finally {
      await page.close();
      await server.close();
    }
  }

  const esbuild = (options) => expect(buildSync({ bundle: true, ...options }).warnings).toEqual([]);
  const addPage = (site) => write(`${site}/index.html`, '<script src="./main.js"></script>');

  test.each(['esm', 'cjs'])('an esbuild bundle for Node runs on threads, as %s', (format) => {
    const outfile = away.at(format === 'esm' ? 'out.mjs' : 'out.cjs');
    esbuild({ entryPoints: [at('server.mjs')], platform: 'node', format, outfile });
    expect(away.shell(`node ${outfile}`).trim()).toBe(expected);
  });

  test('a webpack bundle for Node runs on threads', () => {
    webpack('node', './server.mjs', away.at('webpack'));
    expect(away.shell('node webpack/main.js').trim()).toBe(expected);
  });

  test("Next's server runs it on threads", () => {
    mkdirSync(at('app/ser'), { recursive: true });
    // A static route runs in the server's own bundle when the site is built, and leaves its answer.
    write(
      'app/ser/route.js',
      `import { simulate } from 'ppm-stc';
      export const dynamic = 'force-static';
      export async function GET() {
        const { curves: [{ notes, points }] } = await simulate(${JSON.stringify(SCENARIO)});
        return new Response([points[0].ser, ...notes].join(' '));
      }`,
    );
    shell('rm -f typed.*; node_modules/.bin/next build', { NEXT_TELEMETRY_DISABLED: '1' });
    expect(readFileSync(at('.next/server/app/ser.body'), 'utf8')).toBe(expected);
  });

  test('an esbuild bundle runs in Web Workers, or with a note where the page forbids them', async () => {
    esbuild({ entryPoints: [at('page.mjs')], outfile: at('esbuilt/main.js') });
    addPage('esbuilt');
    expect(await visit('esbuilt')).toEqual([expected, 2]);
    const [title] = await visit('esbuilt', { 'Content-Security-Policy': "worker-src 'self'" });
    expect(title).toMatch(new RegExp(`^${expected} This ran on one thread.*worker-src blob:`));
  });

  test('a webpack bundle runs in Web Workers', async () => {
    webpack('web', './page.mjs', at('packed'));
    addPage('packed');
    expect(await visit('packed')).toEqual([expected, 2]);
  });

  test('a production Vite build runs in Web Workers', async () => {
    mkdirSync(at('vite'));
    write('vite/index.html', '<script type="module" src="./main.js"></script>');
    cpSync(at('page.mjs'), at('vite/main.js'));
    await build({ root: at('vite'), configFile: false, logLevel: 'warn' });
    expect(await visit('vite/dist')).toEqual([expected, 2]);
  });

  test('Jest runs it with its default settings, also with a module of your own', () => {
    write('own.mjs', DECODER);
    write(
      'job.test.js',
      `${REQUIRES}
      test('a curve', async () => {
        const result = await simulate(${JSON.stringify(SCENARIO)});
        expect(result.curves[0]).toMatchObject({ notes: [], points: [{ ser: ${expected} }] });
        expect(await plotResult(result)).toContain('<svg');
        await expect(simulate({ ppm: 1 })).rejects.toThrow(InputError);
        await simulate({ ...${OWN}, decoder: './own.mjs' });
      }, 120000);`,
    );
    shell('node_modules/.bin/jest');
    expect(threadsMet(at('threads.txt'))).toBe(2);
  });

  test.each(['ts', 'mts'])('under tsx, a .%s module of your own runs on threads', (kind) => {
    write(`own.${kind}`, `enum Needs { Compiling }\n${DECODER}`);
    write(
      `run.${kind}`,
      `${IMPORTS}
      simulate({ ...${OWN}, decoder: './own.${kind}' }).then(({ curves }) => console.log(curves[0].notes));`,
    );
    expect(shell(`"${tool('tsx')}" run.${kind}`)).not.toContain('This ran on');
    expect(threadsMet(at('threads.txt'))).toBe(2);
  });
}
