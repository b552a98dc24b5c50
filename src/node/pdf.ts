import type { Font } from 'fontkit';
import { InputError } from '../core/errors.js';
import { POINTS_A_PIXEL } from '../plot/style.js';

/** A PDF would show an empty box, and nothing else, for a letter that its font lacks. */
function checkGlyphs(svg: string, face: Font): void {
  const lacking = Array.from(svg.replace(/<title>.*?<\/title>|[ -~\s]/g, '')).find(
    (letter) => !face.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0),
  );
  if (lacking === undefined) return;
  throw new InputError(
    'a label in a PDF',
    lacking,
    'Latin, Greek or Cyrillic; .svg takes any text',
  );
}

/** One of our own SVGs as a page of vectors, with the letters that it uses of `font` embedded. */
export async function toPdf(svg: string, font: Buffer): Promise<Uint8Array> {
  const [{ default: Document }, { default: drawSvg }, { create }] = await Promise.all([
    import('pdfkit'),
    import('svg-to-pdfkit'),
    import('fontkit'),
  ]);
  checkGlyphs(svg, create(font) as Font);
  const [width, height] = (/viewBox="0 0 (\S+) (\S+)"/.exec(svg) ?? []).slice(1).map(Number);
  // No font is named here, or Helvetica would be, unembedded. A fixed date keeps the file the same.
  const page = new Document({
    size: [width * POINTS_A_PIXEL, height * POINTS_A_PIXEL],
    font: '',
    info: { Creator: 'ppm-stc', CreationDate: new Date(0) },
  });
  page.registerFont('text', font).scale(POINTS_A_PIXEL);
  drawSvg(page, svg, 0, 0, { width, height, assumePt: true, fontCallback: () => 'text' });
  const chunks: Uint8Array[] = [];
  page.on('data', (chunk) => chunks.push(chunk));
  await new Promise((resolve, reject) => page.on('end', resolve).on('error', reject).end());
  return Buffer.concat(chunks);
}
