import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import h5wasm from 'h5wasm/node';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { FAMILIES } from '../../src/codes/table.js';
import type { Result } from '../../src/result/result.js';
import { runInShell, startSite } from './browser.js';

const QUICK = 'snr=8,14&precision=0.3';
const SCREENSHOTS = 'out/playground';
const scratch = mkdtempSync(join(tmpdir(), 'ppm-stc-page-'));

let site: Awaited<ReturnType<typeof startSite>>;
let page: Page;
let workers: number;
/** Uncaught errors, refusals of the page's own policy, and requests to another origin. */
let faults: string[];

beforeAll(async () => {
  site = await startSite(join(scratch, 'site'));
  mkdirSync(SCREENSHOTS, { recursive: true });
});

afterEach(async () => {
  await page.context().close();
  expect(faults).toEqual([]);
});

afterAll(async () => {
  await site?.close();
  rmSync(scratch, { recursive: true });
});

async function open(hash: string, width = 1280): Promise<void> {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const context = await site.browser.newContext({ viewport: { width, height: 900 }, permissions });
  [faults, workers] = [[], 0];
  context.on('request', (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, '')
        .startsWith(site.url)
    )
      faults.push(request.url());
  });
  page = await context.newPage();
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('worker', () => workers++);
  await page.goto(`${site.url}#${hash}`);
}

const textOf = async (id: string): Promise<string> => (await page.textContent(`#${id}`)) ?? '';
const shows = (id: string) => expect.poll(() => textOf(id));
const finished = (): Promise<void> => shows('status').toBe('Done');

async function downloaded(name: string): Promise<string> {
  const click = page.getByRole('button', { name, exact: true }).click();
  const [file] = await Promise.all([page.waitForEvent('download'), click]);
  return readFileSync(await file.path(), 'utf8');
}

const pageResult = async (): Promise<Result> => JSON.parse(await downloaded('JSON'));

/** Sums are left out: their last bits may differ between JavaScript engines. */
function numbersOf({ curves }: Pick<Result, 'curves'>): unknown {
  return curves.map(({ label, points }) => [label, points.map(({ sums, ...point }) => point)]);
}

async function commandResult(files: Record<string, Buffer> = {}): Promise<Result> {
  const folder = mkdtempSync(join(scratch, 'run-'));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  runInShell(`${await textOf('command')} --out all.json`, folder);
  expect(readdirSync(folder).filter((name) => !name.endsWith('.json') && !files[name])).toEqual([
    'ser.svg',
  ]);
  return JSON.parse(readFileSync(join(folder, 'all.json'), 'utf8'));
}

it('opens on an example that it computes in workers', async () => {
  await open('');
  await finished();
  expect(workers).toBeGreaterThan(0);
  await expect.poll(() => page.locator('#plot [aria-description="points"] > *').count()).toBe(22);
  expect(await page.locator('#steps svg').count()).toBe(3);
  await page.screenshot({ path: `${SCREENSHOTS}/desktop.png`, fullPage: true });
});

it.each([
  ['one list', 'code=unitary&tx=1&code=unitary&tx=2&snr=-2,14,26&precision=0.3&seed=7'],
  ['every family', `${FAMILIES.map(({ name }) => `code=${name}`).join('&')}&${QUICK}`],
  [
    'the new codecs',
    `code=unitary&decoder=joint&code=scalable&theta=2&carry=false&code=energy&ppm=5&subset=max&${QUICK}`,
  ],
  [
    'real links',
    `code=rate-one&pilots=2&rake=selective&code=unitary&jitter=0.05&timingOffset=-0.02&users=2&${QUICK}`,
  ],
  ['light', 'code=spatial&noise=poisson&background=1&pointing=2&snr=3,8&precision=0.3'],
])('gives the same numbers as its command line for %s', async (_, hash) => {
  await open(hash);
  await finished();
  const result = await pageResult();
  expect(result.curves.every(({ points }) => points[0].errors > 0)).toBe(true);
  expect(numbersOf(result)).toEqual(numbersOf(await commandResult()));
});

it('decides without error at a high SNR for every family, and errs at a low one', async () => {
  await open(`code=unitary&rx=2&${QUICK}`);
  await page.fill('#level', '50');
  for (const { name } of FAMILIES) {
    await page.selectOption('#code', name);
    await shows('decision').toMatch(new RegExp(`^${name}.*No error`));
    await page.locator('#transmission').screenshot({ path: `${SCREENSHOTS}/${name}.png` });
  }
  await page.selectOption('#code', 'unitary');
  await page.fill('#level', '-10');
  await shows('decision').toMatch(/^unitary.*wrong/);
});

it('offers real links and light in its form', async () => {
  await open(`code=rate-one&${QUICK}`);
  await finished();
  await page.click('summary:text("Real link")');
  await page.getByLabel('Users').fill('3');
  await page.selectOption('#rake', 'selective');
  await shows('command').toContain('--rake selective --users 3');
  await finished();
  await page.screenshot({ path: `${SCREENSHOTS}/real-link.png`, fullPage: true });
  await page.click('summary:text("Light")');
  await page.selectOption('#noise', 'poisson');
  await shows('plot').toContain('Photons a bit');
  await page.selectOption('#estimate', 'rate');
  await shows('plot').toContain('Achievable rate');
  await finished();
  expect(await page.isHidden('#users')).toBe(true);
  await page.screenshot({ path: `${SCREENSHOTS}/light.png`, fullPage: true });
});

it('simulates a dropped file as the command does, and asks for what the file leaves open', async () => {
  await open(`code=unitary&${QUICK}`);
  const [name, text] = ['my lab.csv', '0.8,0.3\n-0.4,0.7\n0.2,-0.5\n0.1,0.2\n'];
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('#plot', 'drop', { dataTransfer });
  await shows('problem').toContain(name);
  await page.screenshot({ path: `${SCREENSHOTS}/file-question.png` });
  await page.getByLabel('Sample period').fill('0.5');
  await page.selectOption('#taps', 'rays');
  await page.fill('#layout', 'columns');
  await shows('command').toContain('--layout columns');
  await finished();
  await page.screenshot({ path: `${SCREENSHOTS}/file.png`, fullPage: true });
  const expected = await commandResult({ [name]: Buffer.from(text) });
  expect(numbersOf(await pageResult())).toEqual(numbersOf(expected));
  await page.reload();
  await shows('problem').toContain('dropped on this page');
});

it('reads HDF5 within its content policy', async () => {
  await h5wasm.ready;
  const path = join(scratch, 'lab.h5');
  const file = new h5wasm.File(path, 'w');
  file.create_dataset({ name: 'h', data: Float64Array.of(0.8, -0.4, 0.2, 0.1) });
  file.close();
  await open(`code=unitary&sampleNs=0.5&taps=rays&${QUICK}`);
  await page.setInputFiles('#file', path);
  await shows('command').toContain('--channel lab.h5');
  await finished();
});

it('stops a run, keeps what it has, and goes on from there', async () => {
  await open('code=unitary&snr=20&precision=0.0002');
  const symbols = async (): Promise<number> => (await pageResult()).curves[0].points[0].symbols;
  await page.waitForSelector('#plot [aria-description="open points"] > *');
  await page.getByRole('button', { name: 'Stop' }).click();
  await shows('status').toBe('Stopped');
  const before = await symbols();
  expect(before).toBeGreaterThan(0);
  expect(await downloaded('CSV')).toContain('aborted');
  await expect.poll(() => page.workers().length).toBe(0);
  await page.getByRole('button', { name: 'Run' }).click();
  await shows('status').toBe('Running');
  expect(await symbols()).toBeGreaterThanOrEqual(before);
  await expect.poll(symbols, { interval: 1000 }).toBeGreaterThan(before);
});

it('works by keyboard alone, and its link brings the settings back', async () => {
  await open(`code=unitary&${QUICK}`);
  await finished();
  async function tabTo(selector: string): Promise<void> {
    for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
      expect(presses).toBeLessThan(60);
      await page.keyboard.press('Tab');
    }
  }
  await tabTo('#add');
  await page.keyboard.press('Enter');
  await tabTo('#decoder');
  await page.keyboard.type('glrt');
  await shows('command').toContain('--decoder ml,glrt');
  await tabTo('#numbers summary');
  await page.keyboard.press('Enter');
  await tabTo('#target');
  await page.keyboard.type('0.55');
  await shows('gains').toMatch(/glrt\d+\.\d\d \(/);
  await tabTo('[value="link"]');
  await page.keyboard.press('Space');
  await shows('copied').toContain('Copied');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const command = await textOf('command');
  await page.goto('about:blank');
  await page.goto(link);
  await shows('command').toBe(command);
});

it('names a wrong value, and recovers when it is mended', async () => {
  await open(`code=unitary&ppm=1&${QUICK}`);
  await shows('problem').toBe('Curve 1: ppm must be an integer from 2 to 1024; got 1');
  expect(await page.getAttribute('#ppm', 'aria-invalid')).toBe('true');
  await page.getByLabel('Slots M').fill('3');
  await finished();
  expect(await textOf('problem')).toBe('');
  await page.selectOption('#rate', 'ber');
  await shows('plot').toContain('not a power of two');
});

it('fits a phone', async () => {
  await open(`code=unitary&decoder=feedback&code=rate-one&${QUICK}`, 360);
  await finished();
  await page.click('#numbers summary');
  await page.waitForSelector('#points table');
  await page.screenshot({ path: `${SCREENSHOTS}/phone.png`, fullPage: true });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

it('keeps text from the URL as text, in the page and in the shell', async () => {
  const text = `-<b id="made">'$(touch made)' "; touch made`;
  const encoded = encodeURIComponent(text);
  await open(`code=unitary&${QUICK}&seed=${encoded}&${encoded}=1`);
  await finished();
  expect(await page.inputValue('#seed')).toBe(text);
  expect(await textOf('problem')).toContain(text);
  expect((await commandResult()).curves[0].scenario.seed).toBe(text);
  for (const field of ['code', 'decoder', 'channel', 'tx']) {
    await page.goto(`${site.url}#${field}=${encoded}`);
    await shows('problem').toMatch(new RegExp(`${field} must be .*<b id=`));
    expect(await page.locator('#made').count()).toBe(0);
  }
});

it.each(['code', 'decoder', 'channel'])(
  'imports no module that the URL names as %s',
  async (field) => {
    await open(`${field}=./own.js`);
    await shows('problem').toContain('./own.js');
    const loaded = await page.evaluate(() => performance.getEntries().map(({ name }) => name));
    expect(loaded.filter((name) => name.split('#')[0].endsWith('own.js'))).toEqual([]);
    expect(workers).toBe(0);
  },
);
