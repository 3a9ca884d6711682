import type { Command } from 'commander';
import { applyChange } from '../../kernel/changes/change';
import { counted } from '../../kernel/common/words';
import { fromTo, tellSideEffects } from '../changes';
import { loadModel, type InputOptions } from '../input';
import { fileCommand, outputOption } from '../options';
import { formatOfOutput, saveAs } from '../output';
import { note, progress, showsProgress } from '../terminal';

interface RepairOptions extends InputOptions {
  readonly output: string;
  readonly smallest?: true;
}

export function addRepairCommand(program: Command): void {
  fileCommand(
    program,
    'repair',
    'make the mesh analysis-suitable, and keep the surface',
    'hasts repair crossed.hasts.json -o repaired.hasts.json',
  )
    .addOption(outputOption().makeOptionMandatory())
    .option('--smallest', 'use the greedy rule alone, and report how far the surface moves')
    .action(async (file: string, options: RepairOptions) => {
      const format = formatOfOutput(options.output);
      const before = await loadModel(file, options);
      let steps = 0;
      const changed = applyChange(
        before,
        { kind: 'repair', smallest: options.smallest ?? false },
        { onStep: showsProgress ? () => progress(`Repairing: step ${++steps}`) : undefined },
      );
      await saveAs(format, options.output, changed.model);
      if (before.isSuitable)
        return note('The mesh was already analysis-suitable, and is unchanged.');
      const points = fromTo(before.controlPoints.count, changed.model.controlPoints.count);
      note(`Repaired ${counted(before.violationCount, 'violation')}. Control points ${points}.`);
      if (!changed.report.deviation) note('The surface moved by 0: it is kept exactly.');
      tellSideEffects(changed);
    });
}
