import { basename } from 'node:path';
import type { Plugin, Rolldown } from 'vite';

/**
 * Goes into each chunk that has an `import()`. A browser remembers a module that failed to load,
 * and those that need it, until the page is reloaded. It does not remember a failed `fetch`.
 */
const HELPER = `
function importFetched(files) {
  const urlOf = (file) => new URL(file, import.meta.url).href;
  const fetched = (globalThis.fetchedChunks ??= new Set());
  const loaded = (globalThis.loadedChunks ??= new Map());
  if (loaded.has(files[0])) return Promise.resolve(loaded.get(files[0]));
  const fetchOnce = async (file) => {
    if (fetched.has(file)) return;
    const response = await fetch(urlOf(file));
    if (!response.ok) throw new Error(response.statusText);
    await response.blob();
    fetched.add(file);
  };
  return Promise.all(files.map(fetchOnce))
    .then(() => import(urlOf(files[0])).catch(() => import(urlOf(files[0] + '?' + Date.now()))))
    .then((module) => loaded.set(files[0], module).get(files[0]))
    .catch((cause) => {
      files.forEach((file) => fetched.delete(file));
      const text = 'A part of the studio could not be loaded. Check the connection, and try again.';
      throw Object.assign(new Error(text, { cause }), { name: 'HastsError' });
    });
}`;

/** Vite drops a chunk that held styles alone. */
function isFetchedLater({ isEntry, moduleIds }: Rolldown.RenderedChunk): boolean {
  return !isEntry && !moduleIds.every((id) => id.endsWith('.css'));
}

/** Makes every `import()` of the built app one that can be tried again. */
export function retryableImports(): Plugin {
  return {
    name: 'retryable-imports',
    renderChunk(code, { dynamicImports }, _, { chunks }) {
      if (dynamicImports.length === 0) return null;
      const atStart = Object.values(chunks).flatMap((own) => (own.isEntry ? own.imports : []));
      const rewritten = code.replace(/\bimport\("\.\/([^"]+)"\)/g, (_, name: string) => {
        const needed = new Set(dynamicImports.filter((file) => basename(file) === name));
        for (const file of needed)
          for (const other of chunks[file].imports)
            if (isFetchedLater(chunks[other]) && !atStart.includes(other)) needed.add(other);
        return `importFetched(${JSON.stringify([...needed].map((file) => basename(file)))})`;
      });
      return rewritten + HELPER;
    },
  };
}
