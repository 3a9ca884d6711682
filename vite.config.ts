import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { retryableImports } from './scripts/retryableImports.ts';

export default defineConfig({
  // Relative addresses let the built app run from any folder.
  base: './',
  plugins: [react(), retryableImports()],
  worker: { format: 'es', plugins: () => [retryableImports()] },
  build: {
    outDir: 'dist/app',
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    // Vite's own loading of a part's scripts and styles is never tried twice.
    modulePreload: false,
    cssCodeSplit: false,
  },
});
