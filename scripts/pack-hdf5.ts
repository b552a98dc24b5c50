// h5wasm holds its WebAssembly in a string, which a bundler escapes to 5.7 MB. Packed, it is a
// quarter of that. The same pass lowers the most memory that a damaged file can make it take.
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { deflateRawSync } from 'node:zlib';
import type { Plugin } from 'esbuild';

const MOST_MEMORY = 640 * 2 ** 20;

function replaced(code: string, pattern: RegExp, by: (found: string) => string): string {
  if (!pattern.test(code)) throw new Error(`h5wasm has changed: ${pattern} is not in its code`);
  return code.replace(pattern, (_, found) => by(found));
}

function packed(literal: string): string {
  const binary = Buffer.from(runInNewContext(literal), 'latin1');
  if (!WebAssembly.validate(binary)) throw new Error("h5wasm's WebAssembly was not recovered");
  const text = deflateRawSync(binary).toString('base64');
  return `(unpacked ??= inflateSync(Uint8Array.from(atob("${text}"), (c) => c.charCodeAt(0))))`;
}

export const packHdf5: Plugin = {
  name: 'pack-hdf5',
  setup(build) {
    build.onLoad({ filter: /h5wasm.dist.esm.hdf5_util\.js$/ }, ({ path }) => {
      let code = readFileSync(path, 'utf8');
      code = replaced(code, /binaryDecode\(('[^'\\]*(?:\\.[^'\\]*)*')\)/s, packed);
      code = replaced(code, /getHeapMax=\(\)=>\d+/, () => `getHeapMax=()=>${MOST_MEMORY}`);
      const change =
        '/*! h5wasm, changed by the build of ppm-stc: packed, and its memory capped. */';
      return {
        contents: `${change}\nimport { inflateSync } from 'fflate';\nlet unpacked;\n${code}`,
      };
    });
  },
};
