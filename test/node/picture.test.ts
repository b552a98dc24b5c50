import { expect, it } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { checkPicturePath, renderChart, renderSvg } from '../../src/node/picture.js';

const chart = { series: [{ label: 'a', points: [{ x: 1, y: 2 }] }], xLabel: 'x', yLabel: 'y' };
const svgOf = (content: string, width = 40): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20">${content}</svg>`;
const widthOf = (png: string | Uint8Array): number => Buffer.from(png).readUInt32BE(16);

it('chooses the format by the extension, in any case', async () => {
  expect(await renderChart('a.SVG', chart)).toMatch(/^<svg/);
  expect(await renderChart('a.tex', chart)).toContain('\\begin{axis}');
  const png = await renderChart('a.png', chart);
  expect(Buffer.from(png).toString('latin1', 1, 4)).toBe('PNG');
  expect(widthOf(png)).toBe(1920);
});

it('draws Latin and Greek text in a PNG from its own font', async () => {
  const pictures = new Set<string>();
  for (const text of ['', 'a', 'Θ', 'δ']) {
    const png = await renderSvg('a.png', svgOf(`<text y="15" font-family="None">${text}</text>`));
    pictures.add(Buffer.from(png).toString('hex'));
  }
  expect(pictures.size).toBe(4);
});

it('writes a PDF one column wide, as vectors, with its only font embedded', async () => {
  const pdf = Buffer.from(await renderChart('a.pdf', { ...chart, title: 'Θ δ' })).toString(
    'latin1',
  );
  expect(pdf).toMatch(/^%PDF.*\/MediaBox \[0 0 252 /s);
  expect(new Set(pdf.match(/(?<=\/BaseFont \/\w{6}\+|\/BaseFont \/(?!\w{6}\+))\S+/g))).toEqual(
    new Set(['Arimo-Regular']),
  );
  expect(pdf).toContain('/FontFile2');
  expect(pdf).not.toContain('/Subtype /Image');
  await expect(renderChart('a.pdf', { ...chart, title: '漢' })).rejects.toThrow(/Latin, Greek.*漢/);
});

it('limits the size of a PNG', async () => {
  expect(widthOf(await renderSvg('a.png', svgOf('', 4000)))).toBe(6000);
});

it('refuses other extensions, and pgfplots for a finished SVG', async () => {
  for (const path of ['a.eps', 'svg', '']) expect(() => checkPicturePath(path)).toThrow(InputError);
  await expect(renderSvg('a.tex', svgOf(''))).rejects.toThrow(
    /ends in .svg, .pdf or .png; got "a.tex"/,
  );
});
