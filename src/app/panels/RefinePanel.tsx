import type { ReactNode } from 'react';
import { counted } from '../../kernel/common/words';
import { CommandButton } from '../commands/CommandButton';
import { REFINE } from '../commands/refine';
import { Select, Toggle, wholeNumbers, type Options } from '../controls/choices';
import { Section } from '../controls/Section';
import { Term } from '../controls/Term';
import { useAllows, useDerived, useEditor, useEditorState, usePicture } from '../editor/context';
import type { Method } from '../editor/view';
import { ComparisonSection } from './ComparisonSection';
import { LevelTable } from './LevelTable';

const METHODS: Options<Method> = [
  ['hierarchical', 'Refine hierarchically'],
  ['singleLevel', 'Refine the single level'],
  ['compare', 'Compare both methods'],
  ['coarsen', 'Coarsen'],
];

const NOTES: Record<Method, string> = {
  hierarchical: 'Marked elements join the next level. Nothing else changes.',
  singleLevel:
    'Marked level-1 elements are split within the T-mesh, which then grows until it is suitable and holds the surface.',
  compare:
    'One marking is refined by both methods, side by side. The document changes only if you keep a result.',
  coarsen: 'Marked elements whose children are all active take their place again.',
};

function MarkingSection(): ReactNode {
  const editor = useEditor();
  const { method, tool, widens } = useEditorState('method', 'tool', 'widens');
  const { graded, rings, brushSize } = useEditorState('graded', 'rings', 'brushSize');
  const setMethod = (value: Method): void => {
    editor.comparison.close();
    editor.set({ method: value });
  };
  return (
    <Section title="Marking">
      <Select label="Method" value={method} options={METHODS} onChange={setMethod} />
      <p className="note">{NOTES[method]}</p>
      {method !== 'coarsen' && (
        <Select
          label={<Term name="rings">Rings</Term>}
          value={rings}
          options={wholeNumbers(0, 4, (count) => String(count || 'None'))}
          onChange={(value) => editor.set({ rings: value })}
        />
      )}
      {(method === 'hierarchical' || method === 'coarsen') && (
        <Select
          label={<Term name="graded">Grading</Term>}
          value={graded}
          options={[[0, 'None'], ...wholeNumbers(2, 5, (m) => `Class ${m}`)]}
          onChange={(value) => editor.set({ graded: value })}
        />
      )}
      {tool === 'brush' && (
        <label className="field">
          <span>Brush size</span>
          <input
            type="range"
            min={6}
            max={160}
            value={brushSize}
            onChange={(event) => editor.set({ brushSize: event.target.valueAsNumber })}
          />
        </label>
      )}
      {method === 'hierarchical' && (
        <Toggle value={widens} onChange={(value) => editor.set({ widens: value })}>
          <Term name="widen">Widen</Term> a thin stroke until it adds a function
        </Toggle>
      )}
      <div className="buttons">
        <CommandButton command={REFINE.everywhere} />
      </div>
    </Section>
  );
}

function LatestSingleLevel(): ReactNode {
  const editor = useEditor();
  const { latest } = useEditorState('latest');
  if (latest?.change.kind !== 'singleLevel') return null;
  const { change, before, report } = latest;
  return (
    <Section title="Last single-level refinement">
      <p>
        {counted(report.asked!.length, 'control point')} asked for and {report.propagated!.length}{' '}
        <Term name="propagated">propagated</Term>;{' '}
        {counted(report.splitOutside!, 'unmarked element')} split.
      </p>
      <div className="buttons">
        <button type="button" onClick={() => editor.instruments.play(change, before.document)}>
          Step through
        </button>
      </div>
    </Section>
  );
}

export default function RefinePanel(): ReactNode {
  const { levels } = usePicture().summary;
  const allows = useAllows();
  const isComparing = useDerived(({ shownRound }) => shownRound >= 0);
  return (
    <>
      {isComparing && <ComparisonSection />}
      {allows('marking') ? (
        <MarkingSection />
      ) : (
        allows('everywhere') && (
          <Section title="Marking">
            <div className="buttons">
              <CommandButton command={REFINE.everywhere} />
            </div>
          </Section>
        )
      )}
      <LatestSingleLevel />
      {!isComparing && allows('status') && (
        <Section title="Levels">
          <LevelTable />
          {levels.length > 1 && (
            <div className="buttons">
              <CommandButton command={REFINE.unrefine} />
            </div>
          )}
        </Section>
      )}
      {allows('study') && (
        <Section title="The hull study">
          <p className="note">
            Opens a ship hull, and refines a rectangle and then three times along a curve, by both
            methods.
          </p>
          <div className="buttons">
            <CommandButton command={REFINE.hullStudy} />
          </div>
        </Section>
      )}
    </>
  );
}
