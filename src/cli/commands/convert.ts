import type { Command } from 'commander';
import { OUTPUT_EXTENSIONS } from '../../formats/write';
import { loadInput, type InputOptions } from '../input';
import { fileCommand } from '../options';
import { formatOfOutput, saveAs } from '../output';

export function addConvertCommand(program: Command): void {
  fileCommand(
    program,
    'convert',
    'write a file in another format',
    'hasts convert fine.hasts.json fine.iga',
  )
    .argument('<out>', `its extension picks the format: ${OUTPUT_EXTENSIONS.join(' ')}`)
    .action(async (file: string, output: string, options: InputOptions) => {
      await saveAs(formatOfOutput(output), output, await loadInput(file, options));
    });
}
