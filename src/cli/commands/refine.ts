import { Option, type Command } from 'commander';
import { readCells } from '../../formats/readers/cells';
import { applyChange } from '../../kernel/changes/change';
import type { Changed } from '../../kernel/changes/report';
import { counted, formatCount } from '../../kernel/common/words';
import type { Model } from '../../kernel/document/model';
import { refinement, type RefineOptions } from '../../library/changes';
import { describeChange, fromTo, tellSideEffects } from '../changes';
import { loadBytes, loadModel, type InputOptions } from '../input';
import { fileCommand, gradedOption, outputOption, wholeNumber } from '../options';
import { formatOfOutput, saveAs } from '../output';
import { addRegionOptions, regionOf } from '../regions';
import { note, progress, warn } from '../terminal';

type Options = InputOptions & RefineOptions & { readonly output: string; readonly cells?: string };

export function addRefineCommand(program: Command): void {
  const command = fileCommand(
    program,
    'refine',
    'refine the active elements in a region',
    'hasts refine ring.hasts.json --curve "0,0 1,1" --rings 1 --times 3 -o fine.hasts.json',
  );
  addRegionOptions(command)
    .addOption(outputOption().makeOptionMandatory())
    .option('--rings <n>', 'also refine n rings of neighbours', wholeNumber(0), 0)
    .option('--times <n>', 'mark and refine n times over', wholeNumber(1), 1)
    .addOption(
      new Option('--method <name>', 'add levels, or refine the T-mesh itself')
        .choices(['hierarchical', 'single-level'])
        .default('hierarchical'),
    )
    .addOption(gradedOption())
    .option('--widen', 'widen a thin region until it adds functions')
    .addOption(
      new Option(
        '--cells <list>',
        'until each row "s0 s1 t0 t1 [level]" of this file is an element',
      ).conflicts(['box', 'curve', 'all', 'rings', 'times', 'method', 'graded', 'widen']),
    )
    .action(async (file: string, options: Options) => {
      if (options.cells !== undefined) return refineToCells(file, options.cells, options);
      const region = regionOf(command);
      if (options.method === 'single-level' && (options.graded || options.widen)) {
        command.error('error: --graded and --widen need --method hierarchical');
      }
      const format = formatOfOutput(options.output);
      const before = await loadModel(file, options);
      const changed = applyChange(before, refinement(region, options), {
        onRound: (round, { hierarchies }) =>
          progress(
            `Round ${round} of ${options.times}: ${counted(hierarchies.elementCount, 'element')}`,
          ),
      });
      await saveAs(format, options.output, changed.model);
      tell(before, changed, options);
      tellSideEffects(changed);
    });
}

async function refineToCells(file: string, list: string, options: Options): Promise<void> {
  const format = formatOfOutput(options.output);
  const before = await loadModel(file, options);
  before.checkSuitable('cannot be refined');
  const { model, count } = await loadBytes(list, (bytes) => {
    const cells = readCells(bytes, (options.on ?? 1) - 1, warn);
    return { ...applyChange(before, { kind: 'cells', cells }), count: cells.length };
  });
  await saveAs(format, options.output, model);
  note(`Each of the ${counted(count, 'cell')} is an element. ${describeChange(before, model)}`);
}

function tell(before: Model, { model, report }: Changed, { method, times }: RefineOptions): void {
  const { marked, rounds: done, ...totals } = report.totals!;
  const withoutGain = model.dofs.count === before.dofs.count ? done : totals.withoutGain;
  if (marked === 0) return warn('The region marks no element, so nothing was refined.');
  note(`Marked ${counted(marked, 'element')}. ${describeChange(before, model)}`);
  if (done !== times) warn(`The region marks no element after round ${done} of ${times}.`);
  if (method === 'single-level') {
    const points = fromTo(before.controlPoints.count, model.controlPoints.count);
    note(
      `Control points ${points}: ${formatCount(totals.asked)} asked for, ${formatCount(totals.propagated)} propagated. ${counted(totals.splitOutside, 'element')} split outside the region.`,
    );
  } else if (withoutGain > 0) {
    const what = withoutGain === done ? 'This refinement' : `${withoutGain} of the ${done} rounds`;
    warn(
      `${what} added no function: the region is thinner than a finer function's support. --rings or --widen makes it wider.`,
    );
  }
}
