import { defineConfig } from 'vitest/config';
import { simdKernels } from './wasm/plugin.ts';

export default defineConfig({
  plugins: [simdKernels],
  test: {
    include: ['tests/**/*.test.ts'],
    maxWorkers: '100%',
    // Files share their modules, which are then loaded and compiled once. So mocks must not outlast a test.
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
    unstubEnvs: true,
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
