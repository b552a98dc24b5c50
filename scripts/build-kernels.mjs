// Compiles the modules in src/kernels/assembly to WebAssembly, and embeds each in a binary.ts.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const MODULES = [
  { name: 'KERNELS', sources: 'src/kernels/assembly', output: 'src/kernels/binary.ts' },
  { name: 'BULK', sources: 'src/kernels/assembly/bulk', output: 'src/kernels/bulk/binary.ts' },
];
const POOL_BYTES = 2048;

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const stale = MODULES.filter(({ sources, output }) => {
  const inputs = readdirSync(sources, { recursive: true }).map((name) => `${sources}/${name}`);
  return [...inputs, 'scripts/build-kernels.mjs'].some((path) => changed(path) >= changed(output));
});
if (stale.length === 0) process.exit(0);
const { default: asc } = await import('assemblyscript/asc');
const { default: binaryen } = await import('assemblyscript/binaryen');

function readSource(name, base) {
  try {
    return readFileSync(resolve(base, name), 'utf8').replaceAll('// inline\n', '@inline\n');
  } catch {
    return null;
  }
}

/**
 * V8 builds a vector constant anew at each use, in three instructions. Loading it from memory takes
 * one, so the constants move to the start of the memory, which the compiler is told to leave free.
 */
function poolConstants(text) {
  const places = new Map();
  const loading = text.replace(/\(v128\.const i32x4 ([^)]+)\)/g, (constant, words) => {
    if (/^(0x00000000 ?)+$/.test(words)) return constant;
    if (!places.has(words)) places.set(words, 16 * places.size);
    return `(v128.load offset=${places.get(words)} (i32.const 0))`;
  });
  if (16 * places.size > POOL_BYTES) throw new Error('the constants outgrew their pool');
  const words = Uint32Array.from([...places.keys()].flatMap((lanes) => lanes.split(' ')));
  const bytes = Buffer.from(words.buffer).toString('hex').replace(/../g, '\\$&');
  return loading.replace(/\)\s*$/, () => `(data (i32.const 0) "${bytes}"))`);
}

async function build({ name, sources, output }) {
  let text;
  const flags = `-O3 --noAssert --enable simd --runtime stub --use abort= --importMemory --memoryBase ${POOL_BYTES}`;
  const { error, stderr } = await asc.main(
    [`${sources}/index.ts`, ...flags.split(' '), '--textFile', 'kernels.wast'],
    {
      readFile: readSource,
      writeFile(_name, contents) {
        text = contents;
      },
    },
  );
  if (error) throw new Error(stderr.toString());
  const module = binaryen.parseText(poolConstants(text));
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } =
    binaryen.Features;
  module.setFeatures(
    SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt,
  );
  if (!module.validate()) throw new Error('the kernels are not valid WebAssembly');
  const binary = module.emitBinary();

  const [, pages] = /\(import "env" "memory" \(memory \S+ (\d+)/.exec(text);
  const base64 = Buffer.from(binary).toString('base64');
  writeFileSync(
    output,
    `// Written by scripts/build-kernels.mjs.\nexport const ${name}_BASE64: string = '${base64}';\nexport const ${name}_PAGES: number = ${pages};\n`,
  );
}

for (const module of stale) await build(module);
