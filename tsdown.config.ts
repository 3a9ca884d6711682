import { defineConfig } from 'tsdown';

// The library and the command line. Vite then puts the app in dist/app.
export default defineConfig({
  entry: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  platform: 'neutral',
  deps: { neverBundle: [/^node:/] },
  dts: true,
  clean: ['dist/*.js', 'dist/*.d.ts'],
  logLevel: 'warn',
});
