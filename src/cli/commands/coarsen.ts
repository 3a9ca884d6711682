import type { Command } from 'commander';
import { coarsenModel } from '../../kernel/document/refine';
import { describeChange } from '../changes';
import { loadModel, type InputOptions } from '../input';
import { fileCommand, gradedOption, outputOption } from '../options';
import { formatOfOutput, saveAs } from '../output';
import { addRegionOptions, regionOf } from '../regions';
import { note, warn } from '../terminal';

interface CoarsenOptions extends InputOptions {
  readonly output: string;
  readonly graded?: number;
}

export function addCoarsenCommand(program: Command): void {
  const command = fileCommand(
    program,
    'coarsen',
    'merge, once, the elements in a region whose children are all active',
    'hasts coarsen fine.hasts.json --box 0,0.5,0,1 -o coarse.hasts.json',
  );
  addRegionOptions(command)
    .addOption(outputOption().makeOptionMandatory())
    .addOption(gradedOption())
    .action(async (file: string, options: CoarsenOptions) => {
      const region = regionOf(command);
      const format = formatOfOutput(options.output);
      const before = await loadModel(file, options);
      const { model, marked } = coarsenModel(before, region, options.graded);
      await saveAs(format, options.output, model);
      if (marked.length === 0) {
        warn('The region marks no element whose children are all active, so nothing was merged.');
      } else if (model.hierarchy.elementCount === before.hierarchy.elementCount) {
        warn(
          `Nothing was merged: any merge there would break the grading of class ${options.graded}.`,
        );
      } else {
        note(describeChange(before, model));
      }
    });
}
