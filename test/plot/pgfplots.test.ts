import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resultChart, toPgfplots } from '../../src/plot/index.js';
import { latexLabel } from '../../src/plot/latex.js';
import { curveOf, pointAt, resultOf } from './results.js';

const result = resultOf(
  curveOf('Θ = 2', [pointAt(-2, 0.1), pointAt(4, 0.001), pointAt(8, 0, { serHigh: 2e-5 })]),
);

it('writes the line, its bars, its upper bounds and its legend', () => {
  const tex = toPgfplots(result);
  expect(tex).toContain('ymode=log');
  expect(tex).toMatch(/mark=none\]\s+coordinates \{\(-2,0.1\) \(4,0.001\)\};/);
  expect(tex).toContain('(4,0.0009) += (0,0.0002)');
  expect(tex).toMatch(/downarrow.*\s+coordinates \{\(8,0.00002\)\};/);
  expect(tex).toContain('\\addlegendentry{{$\\Theta$ = 2}}');
});

it('gives the same for a result as for its chart', () => {
  const options = { rate: 'ber', title: 'A' } as const;
  const rated = resultOf(curveOf('a', [pointAt(0, 0.1)]));
  expect(toPgfplots(resultChart(rated, options))).toBe(toPgfplots(rated, options));
});

it('keeps a line that leaves the axis within the lengths that TeX can hold', () => {
  const steep = resultOf(curveOf('a', [pointAt(0, 0.5), pointAt(1, 1e-200)]));
  expect(toPgfplots(steep, { yRange: [0.1, 1] })).toContain('(0,0.5) (1,1e-11)');
});

it('sets exponents and the subscripts of Eb/N0', () => {
  expect(latexLabel('Eb/N0 at 10⁻³')).toBe(
    'E\\textsubscript{b}/N\\textsubscript{0} at 10\\textsuperscript{$-$3}',
  );
});

it('leaves nothing in a label that TeX would act on', () => {
  const label = fc.string({ unit: fc.constantFrom(...'\\{}$%#&_^~\n a') });
  const escapes = /\\[#$%&_{}]|\\text(backslash|asciicircum|asciitilde)\{\}/g;
  fc.assert(
    fc.property(label, (text) => {
      expect(latexLabel(text).replace(escapes, '')).toMatch(/^[a ]*$/);
    }),
  );
});

it('passes math only when asked, and sets its own symbols as math then', () => {
  const label = '$\\rho_{1} = 5%$ & \\$3, L = 4, Eb/N0';
  expect(latexLabel(label)).toContain('\\$\\textbackslash{}rho');
  expect(latexLabel(label, true)).toBe('$\\rho_{1} = 5\\%$ \\& \\$3, $L$ = 4, $E_b/N_0$');
  for (const broken of ['$x', '$x}{$', '${x$', '$$']) {
    expect(() => latexLabel(broken, true)).toThrow(/balanced/);
  }
});
