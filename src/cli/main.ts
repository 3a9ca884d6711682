#!/usr/bin/env node
import { CommanderError } from 'commander';
import { HastsError } from '../kernel/common/errors';
import { createProgram } from './program';
import { explained } from './systemErrors';
import { note } from './terminal';

const CANNOT_BE_SERVED = 1;
const WRONG_USAGE = 2;

function statusOf(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (error instanceof HastsError) note(`error: ${error.message}`);
  else if (process.env.HASTS_DEBUG) throw error;
  else note(`error: a fault in hasts itself (${String(error)}). HASTS_DEBUG=1 shows where.`);
  return CANNOT_BE_SERVED;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave when it has seen enough.
  process.exit(
    error.code === 'EPIPE' ? process.exitCode : statusOf(explained('write the output', error)),
  );
});
// With nobody to read the notes, the work should still be done.
process.stderr.on('error', () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = statusOf(error);
}
