import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { run } from '../../src/cli/program';

/** Made by `npm run build`. */
export const BUILT_CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** A folder for one test. Anything but a string is written as JSON. */
export function workspace(files: Record<string, unknown> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'hasts-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return {
    folder,
    path,
    text: (name: string) => readFileSync(path(name), 'utf8'),
    /** Runs a command line in this process, which is far quicker than starting one. */
    hasts: async (line: string) => {
      const output = { stdout: '', stderr: '' };
      const spies = (['stdout', 'stderr'] as const).map((stream) =>
        vi.spyOn(process[stream], 'write').mockImplementation((chunk) => {
          output[stream] += chunk;
          return true;
        }),
      );
      const before = process.cwd();
      process.chdir(folder);
      try {
        const words = line.match(/"[^"]*"|\S+/g) ?? [];
        const status = await run(words.map((word) => word.replaceAll('"', '')));
        return { status, ...output };
      } finally {
        process.chdir(before);
        for (const spy of spies) spy.mockRestore();
      }
    },
  };
}

/** The fenced blocks of one language in a page of the manual. */
export function codeBlocks(page: string, language: string) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );
}
