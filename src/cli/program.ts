import { Command } from 'commander';
import { version } from '../../package.json';
import { addCoarsenCommand } from './commands/coarsen';
import { addConvertCommand } from './commands/convert';
import { addEvalCommand } from './commands/eval';
import { addExtractCommand } from './commands/extract';
import { addInfoCommand } from './commands/info';
import { addRefineCommand } from './commands/refine';
import { addRepairCommand } from './commands/repair';
import { addStudioCommand } from './commands/studio';
import { addVerifyCommand } from './commands/verify';

export function createProgram(): Command {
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
  addExtractCommand(program);
  addConvertCommand(program);
  addVerifyCommand(program);
  addStudioCommand(program);
  return program;
}
