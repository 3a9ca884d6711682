import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { observedRate, type Measure, type StepSummary } from '../../analysis/settings';
import type { Pair } from '../../kernel/common/axis';
import { formatCount, formatNumber } from '../../kernel/common/words';
import type { Reading } from '../../worker/solutions';
import { Chart, type Series } from '../charts/Chart';
import { Allowed } from '../controls/Allowed';
import { Select } from '../controls/choices';
import { Scroller } from '../controls/Section';
import { Stepper } from '../controls/Stepper';
import { Term } from '../controls/Term';
import { IconButton } from '../controls/Tip';
import { useSize } from '../controls/useSize';
import { useDerived, useEditor } from '../editor/context';
import {
  isElastic,
  lookOf,
  MEASURE_NAMES,
  MEASURES,
  unknownsOf,
  valueFor,
} from '../editor/results';
import type { SolveMarks } from '../editor/useSolveMarks';
import { download, downloadSystem, shownTitle } from '../storage/exports';

interface Run {
  readonly name: Series['name'];
  readonly steps: readonly StepSummary[];
}

function csvOf(runs: readonly Run[]): string {
  const plain = [
    'elements',
    'functions',
    'levels',
    'min',
    'max',
    ...(isElastic(runs[0].steps[0]) ? (['peakStress'] as const) : []),
  ] as const;
  const head = [
    'run',
    'step',
    ...plain,
    ...MEASURE_NAMES.flatMap((measure) => [measure, `${measure}Rate`]),
  ];
  const rows = runs.flatMap(({ name, steps }) =>
    steps.map((step, k) => [
      name,
      k,
      ...plain.map((field) => step[field]),
      ...MEASURE_NAMES.flatMap((measure) => [
        step[measure],
        observedRate(steps[k - 1], step, measure),
      ]),
    ]),
  );
  return [head, ...rows].map((row) => `${row.join(',')}\n`).join('');
}

/** Within its table alone: `scrollIntoView` would move the page too. */
function bringIntoSight(row: HTMLElement | null): void {
  // Later, or reading the offset would lay the page out in the middle of an update.
  setTimeout(
    () => row?.closest('.scroller')?.scrollTo({ top: row.offsetTop - 3 * row.offsetHeight }),
    50,
  );
}

function MeasureCells({
  steps,
  step,
  measure,
}: {
  steps: readonly StepSummary[];
  step: number;
  measure: Measure;
}): ReactNode {
  const own = steps.at(step);
  return (
    <>
      <td className="group-start">{own && formatCount(unknownsOf(own))}</td>
      <td>{own?.[measure]?.toExponential(2)}</td>
      <td>{own && observedRate(steps[step - 1], own, measure)?.toFixed(2)}</td>
    </>
  );
}

function StepTable({
  runs,
  measure,
  shown,
}: {
  runs: readonly Run[];
  measure: Measure;
  shown: number;
}): ReactNode {
  const editor = useEditor();
  const hasStress = isElastic(runs[0].steps[0]);
  return (
    <table className="table" aria-label="Steps">
      <thead>
        <tr>
          <th>Step</th>
          <th>Elements</th>
          <th>{hasStress ? 'Max |u|' : 'Min'}</th>
          <th>{hasStress ? 'Von Mises' : 'Max'}</th>
          {runs.map(({ name }, k) => [
            <th key={name} className="group-start">
              {k === 0 ? 'Unknowns' : 'Uniform'}
            </th>,
            <th key={`${name} value`}>{MEASURES[measure].replace(' to the limit', '')}</th>,
            <th key={`${name} rate`}>
              <Term name="rate">Rate</Term>
            </th>,
          ])}
        </tr>
      </thead>
      <tbody>
        {runs[0].steps.map(({ elements, min, max, peakStress }, step) => (
          <tr
            key={step}
            ref={step === shown ? bringIntoSight : undefined}
            aria-current={step === shown}
            onClick={() => editor.solver.set({ shown: step })}
          >
            <th scope="row">{step}</th>
            <td>{formatCount(elements)}</td>
            <td>
              {hasStress
                ? formatNumber(max, 4)
                : formatNumber(Math.abs(min) < 1e-12 * (max - min) ? 0 : min, 3)}
            </td>
            <td>{formatNumber(peakStress ?? max, 4)}</td>
            {runs.map(({ name, steps }) => (
              <MeasureCells key={name} steps={steps} step={step} measure={measure} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function LinePlot({
  line,
  size,
}: {
  line: readonly (Reading | undefined)[];
  size: Pair<number>;
}): ReactNode {
  const look = useDerived(({ solve }) =>
    solve.steps.length > 0 ? lookOf(solve.steps[0], solve.look) : solve.look,
  );
  const start = line[0]!;
  const points = line.map(
    (reading): Pair<number> | undefined =>
      reading && [
        Math.hypot(...reading.point.map((x, d) => x - start.point[d])),
        valueFor(reading, look)[1],
      ],
  );
  const caption = `${valueFor(start, look)[0]}, by distance from the line's start`;
  return <Chart series={[{ points }]} label={caption} caption={caption} size={size} />;
}

export default function SolveDock({ line }: Pick<SolveMarks, 'line'>): ReactNode {
  const editor = useEditor();
  const [records, uniform, shown] = [
    useDerived(({ solve }) => solve.steps),
    useDerived(({ solve }) => solve.uniform),
    useDerived(({ solve }) => solve.shown),
  ];
  const isUniform = useDerived(({ solve }) => solve.request?.settings.uniform);
  const previous = useDerived(({ solve }) => solve.previous);
  const [chosen, setChosen] = useState<Measure>();
  const [plot, setPlot] = useState<HTMLElement | null>(null);
  const size = useSize(plot);
  if (records.length === 0) return null;

  const steps = records.map(({ summary }) => summary);
  const known = MEASURE_NAMES.filter((name) => steps[0][name] !== null);
  const measure = known.find((name) => name === chosen) ?? known[0];
  const runs: Run[] = [{ name: isUniform ? 'uniform' : 'adaptive', steps }];
  if (uniform.length > 0) runs.push({ name: 'uniform', steps: uniform });
  const curves: Run[] = previous ? [...runs, { name: 'previous', steps: previous }] : runs;
  const { document, solution } = records[shown];
  const saveMatrix = (): Promise<void> =>
    downloadSystem(editor, editor.kernel.ask('matrixMarket', document, solution));
  const pointsOf = (list: readonly StepSummary[]): Series['points'] =>
    list.filter((step) => step[measure]! > 0).map((step) => [unknownsOf(step), step[measure]!]);
  return (
    <section className="dock" aria-label="Results">
      <div className="dock-head">
        <strong>
          Step {shown} of {steps.length - 1}
        </strong>
        <Stepper
          label="Timeline"
          value={shown}
          count={steps.length}
          onChange={(value) => editor.solver.set({ shown: value })}
        />
        <Select
          label="Measure"
          hidesLabel
          value={measure}
          options={known.map((name) => [name, MEASURES[name]])}
          onChange={setChosen}
        />
        <Allowed need="export">
          <button
            type="button"
            onClick={() => download(csvOf(curves), '-steps.csv', shownTitle(editor))}
          >
            Save CSV
          </button>
          <button
            type="button"
            title="The matrix and the right-hand side, as Matrix Market"
            onClick={saveMatrix}
          >
            Save matrix
          </button>
        </Allowed>
        <button type="button" onClick={() => editor.solver.adoptStep()}>
          Use this mesh
        </button>
      </div>
      <div className="results">
        <div ref={setPlot} className="plot">
          {line ? (
            <>
              <LinePlot line={line} size={size} />
              <IconButton
                icon={X}
                label="Remove the line"
                onClick={() => editor.solver.set({ line: undefined })}
              />
            </>
          ) : (
            <Chart
              isLogarithmic
              caption="Unknowns"
              label={`${MEASURES[measure]} against unknowns, on logarithmic axes`}
              size={size}
              series={curves.map(({ name, steps: own }) => ({ name, points: pointsOf(own) }))}
              current={pointsOf([steps[shown]])[0]}
            />
          )}
        </div>
        <Scroller label="Table of steps">
          <StepTable runs={runs} measure={measure} shown={shown} />
        </Scroller>
      </div>
    </section>
  );
}
