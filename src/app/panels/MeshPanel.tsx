import type { ReactNode } from 'react';
import { AXES, AXIS_NAMES, perAxis, type Axis } from '../../kernel/common/axis';
import { LIMITS } from '../../kernel/common/limits';
import { formatNumber } from '../../kernel/common/words';
import { CommandButton } from '../commands/CommandButton';
import { PATCHES } from '../commands/patches';
import { Segmented, Select, Toggle, wholeNumbers } from '../controls/choices';
import { Section } from '../controls/Section';
import { Term } from '../controls/Term';
import { TextField } from '../controls/TextField';
import { useAllows, useDerived, useEditor, useEditorState, usePicture } from '../editor/context';
import { isWhole } from '../editor/patchNames';
import { PatchSection } from './PatchSection';

const MOST_KNOTS_LISTED = 60;
const SPLITS: readonly (readonly Axis[])[] = [[0, 1], [0], [1]];

function KnotList({ axis }: { axis: Axis }): ReactNode {
  const editor = useEditor();
  const knots = usePicture().mesh.knots[axis];
  const selected = useDerived(({ selection }) =>
    selection?.kind === 'knot' && selection.axis === axis ? knots[selection.index] : -1,
  );
  const distinct = [...new Set(knots)].slice(1, -1);
  const listed = distinct.slice(0, MOST_KNOTS_LISTED);
  let digits = 3;
  while (new Set(listed.map((value) => formatNumber(value, digits))).size < listed.length) digits++;
  return (
    <div className="field">
      <span>Knots in {AXIS_NAMES[axis]}</span>
      <div className="chips" role="group" aria-label={`Knots in ${AXIS_NAMES[axis]}`}>
        {listed.map((value) => {
          const index = knots.indexOf(value);
          const count = knots.lastIndexOf(value) - index + 1;
          return (
            <button
              key={index}
              type="button"
              aria-pressed={value === selected}
              onClick={() => editor.view.select({ kind: 'knot', axis, index })}
            >
              {formatNumber(value, digits)}
              {count > 1 && ` ×${count}`}
            </button>
          );
        })}
        {distinct.length === 0 && <small>none inside</small>}
        {distinct.length > MOST_KNOTS_LISTED && <small>Pick the others with the knot tool.</small>}
      </div>
    </div>
  );
}

export function MeshPanel(): ReactNode {
  const editor = useEditor();
  const { document, fields } = usePicture();
  const { lengthens, splitAxes } = useEditorState('lengthens', 'splitAxes');
  const setDegree = (axis: Axis, value: number): Promise<void> =>
    editor.history.commit(({ mesh }) => {
      const degree = perAxis((side) => (side === axis ? value : mesh.degree[side]));
      return { kind: 'edit', edit: { kind: 'degree', degree }, lengthen: false };
    });
  const allows = useAllows();
  const patches = isWhole(document) && allows('patches') && <PatchSection />;
  const degreesAndKnots = (
    <>
      {allows('degree') &&
        AXES.map((axis) => (
          <Select
            key={axis}
            label={<Term name="degree">Degree in {AXIS_NAMES[axis]}</Term>}
            value={fields.degree[axis]}
            options={wholeNumbers(1, LIMITS.degree)}
            onChange={(value) => setDegree(axis, value)}
          />
        ))}
      {allows('degree') && (
        <div className="field">
          <span>
            <Term name="elevate">Raise exactly</Term>
          </span>
          <div className="buttons" role="group" aria-label="Raise the degree">
            <CommandButton command={PATCHES.raiseS} text="In s" />
            <CommandButton command={PATCHES.raiseT} text="In t" />
            <CommandButton command={PATCHES.raise} text="Both" />
          </div>
        </div>
      )}
      {allows('knot') && AXES.map((axis) => <KnotList key={axis} axis={axis} />)}
    </>
  );
  if (!allows('document'))
    return (
      <>
        {patches}
        {(allows('degree') || allows('knot')) && <Section title="Mesh">{degreesAndKnots}</Section>}
      </>
    );
  return (
    <>
      {patches}
      <Section title="Document">
        <TextField
          label="Title"
          value={document.title ?? ''}
          onCommit={(title) =>
            editor.history.setFields(
              () => ({ title: title.trim() || undefined }),
              'Change the title',
            )
          }
        />
        {degreesAndKnots}
        <Toggle
          value={document.mirrored === true}
          onChange={(value) =>
            editor.history.setFields(
              () => ({ mirrored: value || undefined, symmetry: undefined }),
              'Mirror the view',
            )
          }
        >
          Show the mirror image in y = 0
        </Toggle>
      </Section>
      <Section title="Editing">
        <div className="field">
          <span>Split cells</span>
          <Segmented
            label="Split cells"
            value={SPLITS.find((axes) => String(axes) === String(splitAxes))!}
            options={[
              [SPLITS[0], 'In four'],
              [SPLITS[1], 'In s'],
              [SPLITS[2], 'In t'],
            ]}
            onChange={(axes) => editor.set({ splitAxes: axes })}
          />
        </div>
        <Toggle value={lengthens} onChange={(value) => editor.set({ lengthens: value })}>
          Lengthen segments where the surface would otherwise move
        </Toggle>
      </Section>
      {!isWhole(document) && <PatchSection />}
    </>
  );
}
