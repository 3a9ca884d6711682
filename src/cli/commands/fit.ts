import type { Command } from 'commander';
import { fitRun, type FitStep, type FitSummary } from '../../fitting/fitRun';
import { checkPointFileSize, readPoints } from '../../formats/readPoints';
import { within } from '../../kernel/common/errors';
import { LIMITS } from '../../kernel/common/limits';
import type { PointCloud } from '../../kernel/space/pointCloud';
import { loadModel, readBytes, type InputOptions } from '../input';
import { numberThatIs, outputOption, patchOption, wholeNumber, withExample } from '../options';
import { formatOfOutput, saveAs } from '../output';
import { attempt } from '../systemErrors';
import { column, stepTable } from '../table';
import { note, printJson, printLines, progress, warn } from '../terminal';

interface Options extends InputOptions {
  readonly output: string;
  readonly tolerance: number;
  readonly from?: string;
  readonly degree?: number;
  readonly json?: boolean;
}

export function addFitCommand(program: Command): void {
  const command = withExample(
    program.command('fit'),
    'hasts fit scan.csv --tolerance 0.01 -o scan.hasts.json',
  );
  command
    .description('fit a surface to points, refining where they are out of tolerance')
    .argument(
      '<points>',
      'rows "x y z" or "u v x y z", G+Smo XML, PLY, OBJ or STL; - is standard input',
    )
    .addOption(outputOption().makeOptionMandatory())
    .requiredOption(
      '--tolerance <x>',
      "the distance from the surface that a point may have, in the points' unit",
      numberThatIs('above 0', (value) => value > 0),
    )
    .option('--from <file>', 'the starting surface; without it, a plane')
    .option('--degree <p>', 'of that plane (default: 3)', wholeNumber(1, LIMITS.degree))
    .option('--json', 'print the steps as JSON')
    .addOption(patchOption())
    .action(async (file: string, options: Options) => {
      const { from, patch, output, json } = options;
      if (from === undefined && patch !== undefined) command.error('error: --patch needs --from');
      if (from === '-' && file === '-')
        command.error('error: standard input cannot be both the points and --from');
      if (output === '-' && json)
        command.error('error: -o - takes standard output, so --json cannot have it');
      await fit(file, options);
    });
}

async function fit(file: string, options: Options): Promise<void> {
  const { output, tolerance, degree } = options;
  const format = formatOfOutput(output);
  const from = options.from === undefined ? undefined : await loadModel(options.from, options);
  const steps: FitSummary[] = [];
  const onProgress = (stage: string, share: number): void =>
    progress(`Step ${steps.length}: ${stage}, ${Math.round(100 * share)}%`);
  const run = fitRun(await loadPoints(file), { tolerance, from, degree }, { warn, onProgress });
  let last!: FitStep;
  let next = run.next();
  for (; !next.done; next = run.next()) steps.push((last = next.value).summary);

  await saveAs(format, output, last.model());
  if (options.json) return printJson({ steps, stopped: next.value });
  if (output !== '-') {
    await printLines(
      stepTable(steps, [
        column(
          'max error',
          steps.map(({ maxError }) => maxError.toExponential(3)),
        ),
        column(
          'rms error',
          steps.map(({ rmsError }) => rmsError.toExponential(3)),
        ),
        // Rounded down, so that 100% means all.
        column(
          'within',
          steps.map(({ within }) => `${(Math.floor(1e4 * within) / 100).toFixed(2)}%`),
        ),
      ]),
    );
  }
  if (last.summary.within === 1) note(next.value);
}

async function loadPoints(file: string): Promise<PointCloud> {
  const bytes = await attempt(`read ${file}`, () => readBytes(file, checkPointFileSize));
  return within(file === '-' ? 'standard input' : file, () => readPoints(bytes, warn));
}
