import { InvalidArgumentError, type Command } from 'commander';
import { applyChange } from '../../kernel/changes/change';
import type { Pair } from '../../kernel/common/axis';
import { fromTo, tellSideEffects } from '../changes';
import { loadModel, type InputOptions } from '../input';
import { fileCommand, outputOption, wholeNumber } from '../options';
import { formatOfOutput, saveAs } from '../output';
import { note } from '../terminal';

interface ElevateOptions extends InputOptions {
  readonly output: string;
  readonly degree: Pair<number>;
}

export function addElevateCommand(program: Command): void {
  fileCommand(
    program,
    'elevate',
    'raise the degree, and keep the surface',
    'hasts elevate ring.hasts.json --degree 4 -o quartic.hasts.json',
  )
    .addOption(outputOption().makeOptionMandatory())
    .requiredOption('--degree <p[,q]>', 'the new degree, in s and in t', parseDegree)
    .action(async (file: string, options: ElevateOptions) => {
      const format = formatOfOutput(options.output);
      const before = await loadModel(file, options);
      const changed = applyChange(before, { kind: 'elevate', degree: options.degree });
      await saveAs(format, options.output, changed.model);
      note(
        `Control points ${fromTo(before.controlPoints.count, changed.model.controlPoints.count)}.`,
      );
      tellSideEffects(changed);
    });
}

function parseDegree(text: string): Pair<number> {
  const [p, q = p, ...rest] = text.split(',').map((part) => wholeNumber(1)(part.trim()));
  if (rest.length > 0)
    throw new InvalidArgumentError('Give one degree, or two with a comma between.');
  return [p, q];
}
