import { Option, type Command } from 'commander';
import { startingDocument } from '../../analysis/problems/startingMeshes';
import { matrixMarketOf, pointDataOf } from '../../analysis/results';
import { checkDegree, runToEnd } from '../../analysis/runToEnd';
import {
  observedRate,
  PROBLEMS,
  type Measure,
  type ProblemName,
  type RunSettings,
  type StepSummary,
} from '../../analysis/settings';
import { inChunks } from '../../formats/writers/chunks';
import type { ForeignMesh } from '../../kernel/bezier/foreignMesh';
import { LIMITS } from '../../kernel/common/limits';
import { Model } from '../../kernel/document/model';
import { loadInput, type InputOptions } from '../input';
import {
  numberThatIs,
  outputOption,
  parseNumbers,
  patchOption,
  wholeNumber,
  withExample,
} from '../options';
import { formatOfOutput, save, saveAs } from '../output';
import { column, stepTable } from '../table';
import { note, printJson, printLines, progress, warn } from '../terminal';
import { withThreads } from '../threads';

interface Options extends InputOptions, RunSettings {
  readonly problem: ProblemName;
  readonly degree?: number;
  readonly probe?: number[][];
  readonly threads?: number;
  readonly json?: boolean;
  readonly output?: string;
}

export function addSolveCommand(program: Command): void {
  const tolerance = numberThatIs('0 or more', (value) => value >= 0);
  const fraction = numberThatIs('above 0 and at most 1', (value) => value > 0 && value <= 1);
  const command = withExample(
    program.command('solve'),
    'hasts solve --problem skew --degree 3 --steps 5 -o skew.vtu',
  );
  command
    .description('solve an advection-diffusion or elasticity problem, refining where the error is')
    .argument('[file]', "a geometry and its mesh, or an extraction; without it, the problem's own")
    .addOption(
      new Option('--problem <name>', '"document" is the one saved in the file')
        .choices(Object.keys(PROBLEMS))
        .makeOptionMandatory(),
    )
    .option('--degree <p>', "of the problem's own mesh (default: 3)", wholeNumber(1, LIMITS.degree))
    .option(
      '--steps <n>',
      'rounds of refining and solving after the first solve',
      wholeNumber(0),
      0,
    )
    .option('--uniform', 'refine every element in each round')
    .addOption(
      new Option('--marking <rule>', 'how to estimate and mark').choices(['paper', 'dorfler']),
    )
    .option(
      '--tolerance <x>',
      "for each element (paper), or for the total (dorfler); default: relative to the solution's size",
      tolerance,
    )
    .option('--fraction <x>', 'the share of the squared estimate that dorfler marks', fraction)
    .option('--level-limit <n>', 'the most levels to refine to', wholeNumber(1, LIMITS.levels))
    .option('--probe <x,y[,z]>', 'print the last solution at this point; may be repeated', addProbe)
    .option(
      '--threads <n>',
      'the most to use; default: one for each core, up to 8',
      wholeNumber(1, 64),
    )
    .option('--json', 'print the results as JSON')
    .addOption(outputOption())
    .addOption(patchOption())
    .action(async (file: string | undefined, options: Options) => {
      if (file === undefined && (options.problem === 'document' || options.patch !== undefined)) {
        command.error(`error: ${options.patch ? '--patch' : '--problem document'} needs a file`);
      }
      if (options.output === '-' && (options.json || options.probe)) {
        command.error('error: -o - takes standard output, so --json and --probe cannot have it');
      }
      await solve(file, options);
    });
}

function addProbe(text: string, earlier: number[][] = []): number[][] {
  return [...earlier, parseNumbers(text, text.split(',').length === 3 ? 'x,y,z' : 'x,y')];
}

async function solve(file: string | undefined, options: Options): Promise<void> {
  const { problem, degree, patch, probe = [], output } = options;
  const isMatrix = /\.mtx$/i.test(output ?? '');
  const format = output === undefined || isMatrix ? undefined : formatOfOutput(output);
  const model =
    file === undefined
      ? new Model(startingDocument(problem, degree))
      : await loadInput(file, { patch });
  checkDegree(model, degree, `--degree ${degree}`);
  const { steps, last, probes, stopped, warnings } = withThreads(options.threads, (helpers) =>
    runToEnd(model, problem, {
      ...options,
      helpers,
      probes: probe,
      onProgress: (step, stage, share) =>
        progress(`Step ${step} of ${options.steps}: ${stage}, ${Math.round(100 * share)}%`),
    }),
  );

  warnings.forEach(warn);
  if (steps.length <= options.steps) note(`Stopped after step ${steps.length - 1}. ${stopped}`);
  else if (!options.json) note(stopped);
  if (isMatrix) {
    const { matrix, rightSide } = matrixMarketOf(last);
    const beside = output!.replace(/\.mtx$/i, '_rhs$&');
    await save(output!, inChunks(matrix));
    await save(beside, inChunks(rightSide));
    note(`The right-hand side is in ${beside}.`);
  } else if (format) {
    const { field, estimates } = last;
    await saveAs(format, output!, last.model ?? (model as ForeignMesh), {
      basis: 'truncated',
      coefficients: field.coefficients,
      estimates,
      pointData: pointDataOf(last),
    });
  }
  if (options.json) {
    await printJson({ problem, steps, ...(options.probe && { probes }), stopped });
  } else if (output !== '-') {
    const values = probe.map((point, k) => `At (${point.join(', ')}): ${describe(probes[k])}`);
    await printLines([...tableOf(steps), ...values]);
  }
}

function describe(value: number | number[]): string {
  if (typeof value === 'number') return String(value);
  return ['ux', 'uy', 'sxx', 'syy', 'sxy'].map((name, k) => `${name} = ${value[k]}`).join(', ');
}

const MEASURE_TITLES: Record<Measure, string> = {
  estimate: 'estimate',
  errorL2: 'L2 error',
  errorH1: 'H1 error',
  distance: 'distance',
};

/** Each measure that is known has its rate beside it. */
function tableOf(steps: readonly StepSummary[]): string[] {
  const measures = (Object.keys(MEASURE_TITLES) as Measure[]).filter(
    (key) => steps[0][key] !== null,
  );
  return stepTable(steps, [
    ...(['min', 'max'] as const).map((key) =>
      column(
        key,
        steps.map((step) => step[key].toPrecision(5)),
      ),
    ),
    ...(steps[0].peakStress === undefined
      ? []
      : [
          column(
            'von Mises',
            steps.map((step) => step.peakStress!.toPrecision(5)),
          ),
        ]),
    ...measures.flatMap((key) => [
      column(
        MEASURE_TITLES[key],
        steps.map((step) => step[key]!.toExponential(3)),
      ),
      column(
        'rate',
        steps.map((step, k) => observedRate(steps[k - 1], step, key)?.toFixed(2) ?? '-'),
      ),
    ]),
  ]);
}
