import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import type { Plugin } from 'vite';

/** Fonts that only old browsers ask for, and the Rhino library, which is kept once it has been used. */
const LEFT_OUT = /\.(ttf|woff)$|rhino3dm.*\.wasm$/;

/** Writes the service worker that keeps the built app for use without a connection. */
export function offline(): Plugin {
  return {
    name: 'offline',
    async writeBundle({ dir }) {
      const files = (await readdir(dir!, { recursive: true }))
        .map((file) => file.replaceAll(sep, '/'))
        .filter((file) => /\.\w+$/.test(file) && !LEFT_OUT.test(file) && file !== 'offline.js')
        .sort();
      const hash = createHash('sha256');
      for (const file of files) hash.update(await readFile(join(dir!, file)));
      const head = `const VERSION = '${hash.digest('hex').slice(0, 12)}';\nconst FILES = ${JSON.stringify(files)};\n`;
      const body = await readFile(join(import.meta.dirname, 'offlineWorker.js'), 'utf8');
      await writeFile(join(dir!, 'offline.js'), head + body);
    },
  };
}
