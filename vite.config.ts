import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { simdKernels } from './wasm/plugin.ts';
import { retryableImports } from './scripts/retryableImports.ts';

export default defineConfig({
  // Relative addresses let the built app run from any folder.
  base: './',
  plugins: [react(), simdKernels, retryableImports()],
  worker: { format: 'es', plugins: () => [simdKernels, retryableImports()] },
  build: {
    outDir: 'dist/app',
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    // Vite's own loading of a part's scripts and styles is never tried twice.
    modulePreload: false,
    cssCodeSplit: false,
  },
});
