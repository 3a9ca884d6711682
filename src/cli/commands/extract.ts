import type { Command } from 'commander';
import { outputExtension } from '../../formats/write';
import { loadInput, type InputOptions } from '../input';
import { fileCommand, outputOption } from '../options';
import { saveAs } from '../output';

export function addExtractCommand(program: Command): void {
  fileCommand(
    program,
    'extract',
    'write the Bézier extraction as JSON',
    'hasts extract fine.hasts.json --basis truncated -o extraction.json',
  )
    .addOption(outputOption().default('-'))
    .action(async (file: string, options: InputOptions & { output: string }) => {
      const named = outputExtension(options.output);
      // Here JSON means the extraction, not a document.
      const format = !named || named.endsWith('.json') ? '.extraction.json' : named;
      await saveAs(format, options.output, await loadInput(file, options));
    });
}
