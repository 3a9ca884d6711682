import type { ReactNode } from 'react';
import type { StepRecord } from '../../worker/solverApi';
import { Segmented, Select } from '../controls/choices';
import { NumberField } from '../controls/NumberField';
import { useDerived, useEditor } from '../editor/context';
import { isElastic, lookOf, looksOf } from '../editor/results';

export function SolutionControls({ step }: { step: StepRecord }): ReactNode {
  const { solver } = useEditor();
  const [look, stretch] = [
    useDerived(({ solve }) => lookOf(step, solve.look)),
    useDerived(({ solve }) => solve.stretch),
  ];
  const choice = {
    label: 'Solution',
    value: look,
    options: looksOf(step),
    onChange: (value: typeof look) => solver.set({ look: value }),
  };
  if (!isElastic(step.summary)) return <Segmented {...choice} />;
  return (
    <>
      <Select {...choice} hidesLabel />
      <NumberField
        className="stretch"
        label="Scale"
        value={stretch}
        least={0}
        onCommit={(value) => solver.set({ stretch: value })}
        onClear={() => solver.set({ stretch: undefined })}
      />
    </>
  );
}
