import { defineConfig } from 'tsdown';
import { simdKernels } from './wasm/plugin.ts';

// The library and the command line. Vite then puts the app in dist/app.
export default defineConfig({
  entry: { index: 'src/index.ts', cli: 'src/cli/main.ts', helperThread: 'src/cli/helperThread.ts' },
  platform: 'neutral',
  deps: { neverBundle: [/^node:/] },
  plugins: [simdKernels],
  dts: true,
  clean: ['dist/*.js', 'dist/*.d.ts'],
  logLevel: 'warn',
});
