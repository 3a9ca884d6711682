import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { HastsError } from '../kernel/common/errors';
import { addCoarsenCommand } from './commands/coarsen';
import { addConvertCommand } from './commands/convert';
import { addDiffCommand } from './commands/diff';
import { addElevateCommand } from './commands/elevate';
import { addEvalCommand } from './commands/eval';
import { addExtractCommand } from './commands/extract';
import { addFitCommand } from './commands/fit';
import { addInfoCommand } from './commands/info';
import { addRefineCommand } from './commands/refine';
import { addRepairCommand } from './commands/repair';
import { addSolveCommand } from './commands/solve';
import { addStudioCommand } from './commands/studio';
import { addVerifyCommand } from './commands/verify';
import { note } from './terminal';

const CANNOT_BE_SERVED = 1;
const WRONG_USAGE = 2;

/** Runs one command line, and returns the exit status. */
export function run(words: readonly string[]): Promise<number> {
  return createProgram()
    .parseAsync(words, { from: 'user' })
    .then(() => 0, reportFailure);
}

/** Prints the message, and returns the exit status. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (error instanceof HastsError) note(`error: ${error.message}`);
  else if (process.env.HASTS_DEBUG) throw error;
  else note(`error: a fault in hasts itself (${String(error)}). HASTS_DEBUG=1 shows where.`);
  return CANNOT_BE_SERVED;
}

function createProgram(): Command {
  // Commands inherit these settings when they are added.
  const program = new Command('hasts')
    .description('T-meshes and hierarchical analysis-suitable T-splines')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help for the usage and an example.')
    .addHelpText(
      'after',
      '\nExample:\n  hasts studio --open\n\n"hasts help COMMAND" shows the options of a command, and an example.',
    );
  addInfoCommand(program);
  addEvalCommand(program);
  addRepairCommand(program);
  addRefineCommand(program);
  addCoarsenCommand(program);
  addElevateCommand(program);
  addExtractCommand(program);
  addConvertCommand(program);
  addVerifyCommand(program);
  addDiffCommand(program);
  addSolveCommand(program);
  addFitCommand(program);
  addStudioCommand(program);
  return program;
}
