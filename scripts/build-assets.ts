// The files of dist that are not compiled from src.
import { cpSync } from 'node:fs';
import { basename } from 'node:path';

const FONT_PACKAGE = 'node_modules/@expo-google-fonts/arimo';
/** The faces that pictures use, out of the package's eight, and their licence. */
const FONTS = ['400Regular/Arimo_400Regular.ttf', 'LICENSE_FONT'];

export async function copyFonts(): Promise<void> {
  for (const font of FONTS) cpSync(`${FONT_PACKAGE}/${font}`, `dist/fonts/${basename(font)}`);
}
