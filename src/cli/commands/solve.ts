import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  adaptiveRun,
  probeSolution,
  startingDocument,
  type SolvedStep,
} from '../../analysis/adaptiveRun';
import {
  observedRate,
  PROBLEMS,
  type Measure,
  type ProblemName,
  type RunSettings,
  type StepSummary,
} from '../../analysis/settings';
import type { Pair } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { LIMITS } from '../../kernel/common/limits';
import { Model } from '../../kernel/document/model';
import { loadModel, type InputOptions } from '../input';
import { outputOption, parseNumbers, patchOption, wholeNumber, withExample } from '../options';
import { formatOfOutput, saveAs } from '../output';
import { note, printJson, printLines, progress } from '../terminal';

interface Options extends InputOptions, RunSettings {
  readonly problem: ProblemName;
  readonly degree?: number;
  readonly probe?: Pair<number>[];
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
    .description('solve an advection-diffusion problem, refining where the error is')
    .argument('[file]', "a planar geometry and its mesh; without it, the problem's own")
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
    .option('--probe <x,y>', 'print the last solution at this point; may be repeated', addProbe)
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

function numberThatIs(range: string, holds: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const [value] = parseNumbers(text, '0.001');
    if (holds(value)) return value;
    throw new InvalidArgumentError(`Expected a number that is ${range}.`);
  };
}

function addProbe(text: string, earlier: Pair<number>[] = []): Pair<number>[] {
  const [x, y] = parseNumbers(text, 'x,y');
  return [...earlier, [x, y]];
}

async function solve(file: string | undefined, options: Options): Promise<void> {
  const { problem, probe = [], output } = options;
  const format = output === undefined ? undefined : formatOfOutput(output);
  const model = await startingModel(file, options);
  const steps: StepSummary[] = [];
  const run = adaptiveRun(model, problem, options, (stage, share) =>
    progress(`Step ${steps.length} of ${options.steps}: ${stage}, ${Math.round(100 * share)}%`),
  );
  let last!: SolvedStep;
  let next = run.next();
  for (; !next.done; next = run.next()) {
    last = next.value;
    // Probing the first step too refuses a point outside before the long steps, and not after.
    if (steps.length === 0) probe.forEach((point) => probeSolution(last, point));
    steps.push(last.summary);
  }
  const probes = probe.map((point) => probeSolution(last, point));

  if (steps.length <= options.steps) note(`Stopped after step ${steps.length - 1}. ${next.value}`);
  else if (!options.json) note(next.value);
  if (format) await saveAs(format, output!, last.model, last);
  if (options.json) {
    await printJson({ problem, steps, ...(options.probe && { probes }), stopped: next.value });
  } else if (output !== '-') {
    const values = probe.map((point, k) => `At (${point.join(', ')}): ${probes[k]}`);
    await printLines([...tableOf(steps), ...values]);
  }
}

async function startingModel(file: string | undefined, options: Options): Promise<Model> {
  const { problem, degree, patch } = options;
  if (file === undefined) return new Model(startingDocument(problem, degree));
  const model = await loadModel(file, { patch });
  const [p, q] = model.patches[0].fields.degree;
  if (degree === undefined || (degree === p && degree === q)) return model;
  throw new HastsError(
    `The file's mesh has degrees ${p} and ${q}, and --degree ${degree} cannot change them. Leave out --degree, or the file.`,
  );
}

const MEASURE_TITLES: Record<Measure, string> = {
  estimate: 'estimate',
  errorL2: 'L2 error',
  errorH1: 'H1 error',
  distance: 'distance',
};

/** Each measure that is known has its rate beside it. */
function tableOf(steps: readonly StepSummary[]): string[] {
  const column = (title: string, cell: (step: StepSummary, k: number) => unknown): string[] => {
    const cells = [title, ...steps.map((step, k) => String(cell(step, k)))];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => text.padStart(width));
  };
  const measures = (Object.keys(MEASURE_TITLES) as Measure[]).filter(
    (key) => steps[0][key] !== null,
  );
  const columns = [
    column('step', (_, k) => k),
    ...(['elements', 'functions', 'levels'] as const).map((key) =>
      column(key, (step) => step[key]),
    ),
    ...(['min', 'max'] as const).map((key) => column(key, (step) => step[key].toPrecision(5))),
    ...measures.flatMap((key) => [
      column(MEASURE_TITLES[key], (step) => step[key]!.toExponential(3)),
      column('rate', (step, k) => observedRate(steps[k - 1], step, key)?.toFixed(2) ?? '-'),
    ]),
  ];
  return columns[0].map((_, row) => columns.map((cells) => cells[row]).join('  '));
}
