import type { Command } from 'commander';
import { counted, formatNumber } from '../../kernel/common/words';
import { repairModel } from '../../kernel/document/reshape';
import type { Deviation } from '../../kernel/space/fit';
import { fromTo } from '../changes';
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
      const { model, deviation } = repairModel(before, {
        smallest: options.smallest,
        onStep: showsProgress ? () => progress(`Repairing: step ${++steps}`) : undefined,
      });
      await saveAs(format, options.output, model);
      if (before.isSuitable)
        return note('The mesh was already analysis-suitable, and is unchanged.');
      const points = fromTo(before.topology.blending.count, model.topology.blending.count);
      note(
        `Repaired ${counted(before.topology.violations.length, 'violation')}. Control points ${points}.`,
      );
      note(describeDeviation(deviation));
    });
}

function describeDeviation(deviation?: Deviation): string {
  if (!deviation) return 'The surface moved by 0: it is kept exactly.';
  const [s, t] = deviation.at.map((value) => formatNumber(value, 4));
  return `The surface moved by up to ${formatNumber(deviation.distance)}, at s = ${s}, t = ${t}.`;
}
