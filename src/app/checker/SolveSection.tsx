import { useState, type ReactNode } from 'react';
import { PROBLEMS, type ProblemName } from '../../analysis/settings';
import { formatCount, formatNumber } from '../../kernel/common/words';
import type { Solved } from '../../worker/checker/session';
import { Select } from '../controls/choices';
import { RunControls } from '../controls/RunControls';
import { Facts, Section } from '../controls/Section';
import { useEditor } from '../editor/context';
import { MEASURE_NAMES, MEASURES, unknownsOf } from '../editor/results';
import { downloadSystem } from '../storage/exports';
import type { CheckerProps } from './useChecker';
import { useReveal } from './useReveal';

/** An extraction holds no problem of its own. */
const NAMES = (Object.keys(PROBLEMS) as ProblemName[]).filter((name) => name !== 'document');

function rowsOf({ summary }: Solved): [string, string][] {
  const { min, max, peakStress } = summary;
  const numbers: [string, number | null | undefined][] = [
    ...MEASURE_NAMES.map((name): [string, number | null] => [MEASURES[name], summary[name]]),
    ['Min', peakStress === undefined ? min : undefined],
    [peakStress === undefined ? 'Max' : 'Max |u|', max],
    ['Von Mises', peakStress],
  ];
  return [
    ['Unknowns', formatCount(unknownsOf(summary))],
    ...numbers.flatMap(([name, value]): [string, string][] =>
      typeof value === 'number' ? [[name, formatNumber(value, 4)]] : [],
    ),
  ];
}

export function SolveSection({ state: { solving, solved }, file }: CheckerProps): ReactNode {
  const editor = useEditor();
  const { checker } = editor;
  const [chosen, setChosen] = useState<ProblemName>('patch');
  const [starts, setStarts] = useState(0);
  const section = useReveal(starts, solved !== undefined);
  const start = (): void => {
    setStarts(starts + 1);
    checker.set({ look: 'solution' });
    void checker.solve(chosen);
  };
  return (
    <Section ref={section} title="Solve on it">
      <Select
        label="Problem"
        hidesLabel
        value={chosen}
        options={NAMES.map((name) => [name, PROBLEMS[name].title])}
        onChange={(name) => {
          setChosen(name);
          void checker.solve();
        }}
      />
      <p className="note">{PROBLEMS[chosen].description}</p>
      <RunControls
        label="State of the solve"
        verbs={['Solve once', 'Cancel']}
        isRunning={solving !== undefined}
        progress={solving}
        ending={typeof solved === 'string' ? { text: solved, isError: true } : undefined}
        onStart={start}
        onStop={() => solving && checker.solve()}
      />
      {typeof solved === 'object' && (
        <>
          <Facts rows={rowsOf(solved)} />
          <div className="buttons">
            <button
              type="button"
              onClick={() =>
                downloadSystem(editor, checker.ask(file, 'matrixMarket', solved.solution))
              }
            >
              Save matrix
            </button>
          </div>
        </>
      )}
    </Section>
  );
}
