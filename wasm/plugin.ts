// A plugin for tsdown, Vite and Vitest. It compiles the kernels beside it, and puts their bytes in
// place of the empty list in src/kernel/common/simdCode.ts.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const SOURCE = join(import.meta.dirname, 'denseKernels.ts');
const CACHE = join(import.meta.dirname, '../node_modules/.cache/wasm');
const FLAGS = '-O3 --enable simd --runtime stub --importMemory --noExportMemory'.split(' ');

export const simdKernels = {
  name: 'simd-kernels',
  load: {
    filter: { id: /[\\/]common[\\/]simdCode\.ts$/ },
    handler: async () => `export const SIMD_CODE = [${(await compiled()).join()}];`,
  },
};

/** Kept on disk, since the compiler takes seconds to start. */
async function compiled(): Promise<Uint8Array> {
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
  const inputs = [version, FLAGS, readFileSync(SOURCE, 'utf8')].join();
  const file = join(CACHE, `${createHash('sha256').update(inputs).digest('hex')}.wasm`);
  if (!existsSync(file)) {
    const { main } = await import('assemblyscript/asc');
    const draft = `${file}.${process.pid}.${Math.random()}.wasm`;
    mkdirSync(CACHE, { recursive: true });
    const { error, stderr } = await main([
      'denseKernels.ts',
      '--baseDir',
      dirname(SOURCE),
      '-o',
      draft,
      ...FLAGS,
    ]);
    if (error) throw new Error(`${SOURCE} does not compile.\n${stderr.toString()}`);
    renameSync(draft, file);
  }
  return readFileSync(file);
}
