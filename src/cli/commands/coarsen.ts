import type { Command } from 'commander';
import { applyChange } from '../../kernel/changes/change';
import { describeChange, tellSideEffects } from '../changes';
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
      const changed = applyChange(before, { kind: 'coarsen', region, graded: options.graded });
      const { model, report } = changed;
      await saveAs(format, options.output, model);
      if (report.totals!.marked === 0) {
        warn('The region marks no element whose children are all active, so nothing was merged.');
      } else if (model.hierarchies.elementCount === before.hierarchies.elementCount) {
        warn(
          `Nothing was merged: any merge there would break the grading of class ${options.graded}.`,
        );
      } else {
        note(describeChange(before, model));
        tellSideEffects(changed);
      }
    });
}
