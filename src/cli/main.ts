#!/usr/bin/env node
import { reportFailure, run } from './program';
import { explained } from './systemErrors';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave when it has seen enough.
  process.exit(
    error.code === 'EPIPE' ? process.exitCode : reportFailure(explained('write the output', error)),
  );
});
// With nobody to read the notes, the work should still be done.
process.stderr.on('error', () => undefined);

process.exitCode = await run(process.argv.slice(2));
