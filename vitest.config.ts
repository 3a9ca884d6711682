import { defineConfig } from 'vitest/config';
import { simdKernels } from './wasm/plugin.ts';

export default defineConfig({
  plugins: [simdKernels],
  test: {
    include: ['tests/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
