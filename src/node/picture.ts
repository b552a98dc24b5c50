import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { InputError } from '../core/errors.js';
import type { Chart } from '../plot/chart.js';
import { lineChart } from '../plot/line-chart.js';
import { toPgfplots } from '../plot/pgfplots.js';

/** A chart of the default width gets 1920 pixels: 550 dpi in a column of 3.5 in. */
const PNG_ZOOM = 4;
const LONGEST_PNG_SIDE = 6000;
const FONT_FILE = '#fonts/Arimo_400Regular.ttf';

const fontPath = (): string => createRequire(import.meta.url).resolve(FONT_FILE);
const extensionOf = (path: string): string => extname(path).toLowerCase();

/** Lets a command refuse a picture's name before it starts to work. */
export function checkPicturePath(path: string): void {
  if (['.svg', '.pdf', '.png', '.tex'].includes(extensionOf(path))) return;
  throw new InputError('plot', path, 'a file name that ends in .svg, .pdf, .png or .tex');
}

/** The same for a picture that has no pgfplots form. */
export function checkSvgPath(path: string): void {
  if (['.svg', '.pdf', '.png'].includes(extensionOf(path))) return;
  throw new InputError('plot', path, 'a file name that ends in .svg, .pdf or .png');
}

/** The font has Arial's metrics, and is the only one used, so every machine draws the same PNG. */
async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const fontFiles = [fontPath()];
  const font = { loadSystemFonts: false, fontFiles, defaultFontFamily: 'Arimo' };
  const { width, height } = new Resvg(svg, { font });
  const zoom = Math.min(PNG_ZOOM, LONGEST_PNG_SIDE / Math.max(width, height));
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } }).render().asPng();
}

/** The content of the file `path` for a finished SVG: itself, or a PDF or a PNG of it. */
export async function renderSvg(path: string, svg: string): Promise<string | Uint8Array> {
  checkSvgPath(path);
  if (extensionOf(path) === '.pdf') {
    return (await import('./pdf.js')).toPdf(svg, readFileSync(fontPath()));
  }
  return extensionOf(path) === '.png' ? toPng(svg) : svg;
}

/** The content of the file `path` for a chart: SVG, PDF, PNG or pgfplots, by its extension. */
export async function renderChart(path: string, chart: Chart): Promise<string | Uint8Array> {
  checkPicturePath(path);
  if (extensionOf(path) === '.tex') return toPgfplots(chart);
  return renderSvg(path, await lineChart(chart));
}
