// Needs Debian's python3-numpy and octave.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { workspace } from '../cli/run.js';

const PYTHON = '/usr/bin/python3';
const OCTAVE = 'octave --no-gui --no-window-system --norc --quiet';
const LABEL = 'Θ × "é" 𝛀';
const page = readFileSync('docs/python-and-matlab.md', 'utf8');
const { shell, write, read } = workspace();

function runRecipe(name: string, program: string): string {
  const body = page.split(` ${name}\n`)[1].split('```')[0];
  expect(body.trimEnd().split('\n').length).toBeLessThanOrEqual(10);
  write(name, body);
  return shell(`${program} ${name}`);
}

function python(script: string): unknown {
  write('check.py', `import json, numpy as np\n${script}`);
  return JSON.parse(shell(`${PYTHON} check.py`));
}

function octave(script: string): string {
  write('check.m', script);
  return shell(`${OCTAVE} check.m`);
}

test('the Python recipe decodes its symbols and reads a curve', () => {
  expect(runRecipe('recipe.py', PYTHON)).toMatch(
    /^errors 0\n[\s\S]*^unitary 3×1 \[10\. 14\.\] \[0\.\d+ +0\.\d+ *\]$/m,
  );
});

test('the MATLAB recipe does so in Octave', () => {
  expect(runRecipe('recipe.m', OCTAVE)).toMatch(
    /^errors 0\n[\s\S]*^unitary 3×1: 0\.\d+ at 14 dB$/m,
  );
});

describe('a result of curves that differ in length and in their settings', () => {
  function simulate() {
    const scenarios = [
      { code: 'unitary', snr: [4, 8], label: LABEL, threads: 1 },
      { code: 'energy', ppm: 5, snr: 6 },
    ];
    write('two.json', JSON.stringify({ scenarios }));
    shell('ppm-stc simulate two.json --out r.json --out r.npz --out r.mat');
    return JSON.parse(read('r.json')).curves;
  }

  test('is the same in NumPy and in Octave as in JSON', () => {
    const [a, b] = simulate();
    const expected = {
      ser: [a.points.map(({ ser }) => ser), [b.points[0].ser, null]],
      ber: [a.points.map(({ ber }) => ber), [null, null]],
      stop: [
        ['precision', 'precision'],
        ['precision', ''],
      ],
      label: [LABEL, b.label],
      fingers: [6, null],
      code: ['unitary', 'energy'],
    };
    const fromNumPy = python(`r = np.load('r.npz')
print(json.dumps({name: r[name].tolist() for name in r.files}).replace('NaN', 'null'))`);
    expect(fromNumPy).toMatchObject(expected);
    expect(fromNumPy.scenario.map((text) => JSON.parse(text))).toEqual([a.scenario, b.scenario]);
    const lines = octave(`r = load('r.mat');
fprintf('%.17g\\n', r.ser', r.fingers); fprintf('%s|', r.stop{1, 2}, r.stop{2, 1}, r.label{:}, r.code{2})`).split(
      '\n',
    );
    expect(lines.slice(0, 6).map(Number)).toEqual(
      [...expected.ser.flat(), 6, null].map((x) => x ?? Number.NaN),
    );
    expect(lines[6]).toBe(`precision|precision|${LABEL}|${b.label}|energy|`);
  });
});

test("NumPy's own ML decoder gives the decisions and the LLRs of a complex code", () => {
  python(`rng = np.random.default_rng(2)
np.save('h.npy', (rng.normal(size=(200, 2, 3)) + 1j * rng.normal(size=(200, 2, 3))) / 2); print(0)`);
  shell(`ppm-stc codebook --code rank --out book.npy
ppm-stc encode --code rank --random 200 --channel h.npy --snr -3 --out v.npz
ppm-stc decode v.npz --code book.npy --out z.npy --llrs llrs.npy`);
  const found = python(`v = np.load('v.npz')
images = np.einsum('wpd,bpq->bwdq', np.load('book.npy'), v['channel'])
logs = -np.sum(abs(v['received'][:, None] - images) ** 2, axis=(2, 3)) / v['noiseDensity']
total = lambda bit, value: np.logaddexp.reduce(logs[:, (np.arange(16) >> bit) % 2 == value], axis=1)
llrs = np.stack([total(bit, 0) - total(bit, 1) for bit in range(4)], axis=1)
noise = v['received'] - images[np.arange(200), v['symbols']]
z = np.load('z.npy')
print(json.dumps([int(np.sum(z != logs.argmax(1))), int(np.sum(z != v['symbols'])),
  abs(llrs - np.load('llrs.npy')).max(), np.mean(abs(noise) ** 2) / v['noiseDensity']]))`);
  const [differences, errors, llrError, noiseRatio] = found;
  expect(differences).toBe(0);
  expect(errors).toBeGreaterThan(0);
  expect(llrError).toBeLessThan(1e-9);
  // The mean of 1200 exponential variates.
  expect(Math.abs(noiseRatio - 1)).toBeLessThan(4 / Math.sqrt(1200));
});

test('a code that Octave has edited and saved is read back', () => {
  shell('ppm-stc codebook --code unitary --out book.mat');
  octave(
    `b = load('book.mat'); b.codewords = 5 * b.codewords; save('-v7', 'edited.mat', '-struct', 'b')`,
  );
  const [edited, original] = ['edited.mat', 'unitary'].map((code) =>
    JSON.parse(shell(`ppm-stc codebook --json --code ${code}`)),
  );
  expect(edited).toMatchObject({
    differential: true,
    receiver: original.receiver,
    checks: original.checks,
  });
  expect(edited.notes[0]).toContain('multiplied by 0.2');
});
