import { Option, type Command } from 'commander';
import { applyChange } from '../../kernel/changes/change';
import type { Changed } from '../../kernel/changes/report';
import { counted, formatCount } from '../../kernel/common/words';
import type { Model } from '../../kernel/document/model';
import { refinement, type RefineOptions } from '../../library/changes';
import { describeChange, fromTo, tellSideEffects } from '../changes';
import { loadModel, type InputOptions } from '../input';
import { fileCommand, gradedOption, outputOption, wholeNumber } from '../options';
import { formatOfOutput, saveAs } from '../output';
import { addRegionOptions, regionOf } from '../regions';
import { note, progress, warn } from '../terminal';

type Options = InputOptions & RefineOptions & { readonly output: string };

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
    .action(async (file: string, options: Options) => {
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
