import { StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  PROBLEMS,
  type MarkingRule,
  type ProblemName,
  type RunSettings,
} from '../../analysis/settings';
import { LIMITS } from '../../kernel/common/limits';
import { perform } from '../commands/command';
import { SOLVE } from '../commands/solve';
import { Select, Toggle, wholeNumbers } from '../controls/choices';
import { NumberField } from '../controls/NumberField';
import { RunControls } from '../controls/RunControls';
import { Section } from '../controls/Section';
import { Term } from '../controls/Term';
import { useAllows, useEditor, useEditorState } from '../editor/context';
import { ProblemFields } from './ProblemFields';
import { PickedSide, SideConditions } from './SideSections';

function Run(): ReactNode {
  const editor = useEditor();
  const { status, progress, ending, steps } = useEditorState('solve').solve;
  const [isRunning, isPaused] = [status === 'running', status === 'paused'];
  return (
    <RunControls
      {...{ isRunning, progress }}
      label="State of the run"
      verbs={[isPaused ? 'Continue' : 'Run', 'Cancel']}
      canStop={status !== 'idle'}
      ending={
        isPaused ? { text: `Paused after step ${steps.length - 1}.`, isError: false } : ending
      }
      onStart={() => perform(editor, SOLVE.run)}
      onStop={() => perform(editor, SOLVE.cancel)}
    >
      <button type="button" aria-disabled={isRunning} onClick={() => perform(editor, SOLVE.step)}>
        <StepForward size={14} /> One step
      </button>
    </RunControls>
  );
}

function Adaptivity(): ReactNode {
  const editor = useEditor();
  const { settings, comparesUniform, usesDocument, followsShape } = useEditorState('solve').solve;
  const set = (fields: Partial<RunSettings>): void =>
    editor.solver.setUp({ settings: { ...settings, ...fields } });
  return (
    <Section title="Refinement">
      <Select<MarkingRule | 'uniform'>
        label={<Term name="marking">Marking rule</Term>}
        value={settings.uniform ? 'uniform' : settings.marking}
        options={[
          ['paper', "The paper's"],
          ['dorfler', "Dörfler's"],
          ['uniform', 'Every element'],
        ]}
        onChange={(rule) =>
          set(rule === 'uniform' ? { uniform: true } : { uniform: false, marking: rule })
        }
      />
      <NumberField
        label="Steps"
        value={settings.steps}
        least={0}
        most={100}
        isWhole
        onCommit={(steps) => set({ steps })}
      />
      {!settings.uniform && (
        <NumberField
          label="Tolerance"
          value={settings.tolerance}
          least={0}
          onCommit={(tolerance) => set({ tolerance })}
          onClear={() => set({ tolerance: undefined })}
        />
      )}
      {!settings.uniform && settings.marking === 'dorfler' && (
        <NumberField
          label="Share marked"
          value={settings.fraction}
          least={0.01}
          most={1}
          onCommit={(fraction) => set({ fraction })}
        />
      )}
      <NumberField
        label="Level limit"
        value={settings.levelLimit}
        least={1}
        most={LIMITS.levels}
        isWhole
        onCommit={(levelLimit) => set({ levelLimit })}
      />
      {!settings.uniform && (
        <Toggle
          value={comparesUniform}
          onChange={(value) => editor.solver.setUp({ comparesUniform: value })}
        >
          Compare with uniform refinement afterwards
        </Toggle>
      )}
      {usesDocument && (
        <Toggle
          value={followsShape}
          onChange={(value) => editor.solver.set({ followsShape: value })}
        >
          Solve again when the shape changes
        </Toggle>
      )}
    </Section>
  );
}

export default function SolvePanel(): ReactNode {
  const editor = useEditor();
  const { problem, usesDocument, degree } = useEditorState('solve').solve;
  const names = Object.keys(PROBLEMS) as ProblemName[];
  if (!useAllows()('solve')) return null;
  return (
    <>
      {problem === 'document' && <PickedSide />}
      <Section title="Analysis">
        <Select
          label="Problem"
          hidesLabel
          value={problem}
          options={names.map((name) => [name, PROBLEMS[name].title])}
          onChange={(name) => editor.solver.setUp({ problem: name })}
        />
        {problem !== 'document' && (
          <>
            <p className="note">{PROBLEMS[problem].description}</p>
            <Select
              label="Mesh"
              value={usesDocument}
              options={[
                [false, "The problem's own"],
                [true, 'The open document'],
              ]}
              onChange={(value) => editor.solver.setUp({ usesDocument: value })}
            />
          </>
        )}
        {!usesDocument && (
          <Select
            label={<Term name="degree">Degree</Term>}
            value={degree}
            options={wholeNumbers(1, LIMITS.degree)}
            onChange={(value) => editor.solver.setUp({ degree: value })}
          />
        )}
        <Run />
      </Section>
      {problem === 'document' && (
        <Section title="Formulas">
          <ProblemFields />
        </Section>
      )}
      {problem === 'document' && <SideConditions />}
      <Adaptivity />
    </>
  );
}
