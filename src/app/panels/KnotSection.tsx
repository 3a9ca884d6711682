import type { ReactNode } from 'react';
import { AXIS_NAMES, type Axis } from '../../kernel/common/axis';
import { editKnot } from '../commands/actions';
import { Allowed } from '../controls/Allowed';
import { Select, wholeNumbers } from '../controls/choices';
import { NumberField } from '../controls/NumberField';
import { Term } from '../controls/Term';
import { useEditor, usePicture } from '../editor/context';
import { SelectionSection } from './SelectionSection';

export function KnotSection({ axis, index }: { axis: Axis; index: number }): ReactNode {
  const editor = useEditor();
  const { mesh } = usePicture();
  const [knots, degree] = [mesh.knots[axis], mesh.degree[axis]];
  const value = knots[index];
  return (
    <SelectionSection title={`Knot ${index + 1} in ${AXIS_NAMES[axis]}`}>
      <NumberField
        label="Value"
        value={value}
        onCommit={(typed) => editKnot(editor, { kind: 'moveKnot', axis, index, value: typed })}
      />
      <Select
        label={<Term name="multiplicity">Multiplicity</Term>}
        value={knots.lastIndexOf(value) - knots.indexOf(value) + 1}
        options={wholeNumbers(
          1,
          degree + 1,
          (count) => `${count} (${count > degree ? 'a cut' : `C${degree - count}`})`,
        )}
        onChange={(count) => editKnot(editor, { kind: 'multiplicity', axis, index, count })}
      />
      <Allowed need="patches">
        <div className="buttons">
          <button
            type="button"
            onClick={() => editor.history.commit(() => ({ kind: 'splitPatch', axis, value }))}
          >
            Split the patch here
          </button>
        </div>
      </Allowed>
    </SelectionSection>
  );
}
