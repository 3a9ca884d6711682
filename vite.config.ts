import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { simdKernels } from './wasm/plugin.ts';
import { offline } from './scripts/offline.ts';
import { retryableImports } from './scripts/retryableImports.ts';

export default defineConfig({
  // Relative addresses let the built app run from any folder.
  base: './',
  plugins: [react(), offline(), simdKernels, retryableImports()],
  worker: {
    format: 'es',
    plugins: () => [simdKernels, retryableImports()],
    // WebKit runs a worker's script a second time if a lazy part imports from it. So all that it
    // starts with is in a chunk of its own.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: 'core', tags: ['$initial'], test: (id) => !id.endsWith('.worker.ts') }],
        },
      },
    },
  },
  build: {
    // Syntax and styles are lowered to these, with the prefixes that they need.
    target: ['chrome111', 'firefox121', 'safari16.4'],
    outDir: 'dist/app',
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    // Vite's own loading of a part's scripts and styles is never tried twice.
    modulePreload: false,
    cssCodeSplit: false,
  },
});
