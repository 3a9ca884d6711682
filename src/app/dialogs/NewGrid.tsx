import { useState, type ReactNode } from 'react';
import { AXES, AXIS_NAMES, perAxis, type Axis, type Pair } from '../../kernel/common/axis';
import { LIMITS } from '../../kernel/common/limits';
import { Select, wholeNumbers } from '../controls/choices';
import { Modal } from '../controls/Modal';
import { NumberField } from '../controls/NumberField';
import { useEditor } from '../editor/context';
import { messageOf } from '../editor/notices';

function replaced(pair: Pair<number>, axis: Axis, value: number): Pair<number> {
  return perAxis((side) => (side === axis ? value : pair[side]));
}

export function NewGrid(): ReactNode {
  const editor = useEditor();
  const [degree, setDegree] = useState<Pair<number>>([3, 3]);
  const [size, setSize] = useState<Pair<number>>([6, 6]);
  const [problem, setProblem] = useState<string>();
  const create = async (form: HTMLFormElement): Promise<void> => {
    if (form.querySelector('[aria-invalid=true]')) return;
    try {
      const grid = await editor.kernel.call((kernel) => kernel.grid(degree, size));
      await editor.history.open({ ...grid, title: `Grid ${size.join(' × ')}` }, { isStock: true });
      editor.view.setMode('mesh');
      editor.view.closeDialog();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <Modal title="New grid">
      <form
        className="stack"
        onInput={() => setProblem(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          void create(event.currentTarget);
        }}
      >
        {AXES.map((axis) => (
          <Select
            key={axis}
            label={`Degree in ${AXIS_NAMES[axis]}`}
            value={degree[axis]}
            options={wholeNumbers(1, LIMITS.degree)}
            onChange={(value) => setDegree(replaced(degree, axis, value))}
          />
        ))}
        {AXES.map((axis) => (
          <NumberField
            key={axis}
            label={`Elements in ${AXIS_NAMES[axis]}`}
            value={size[axis]}
            least={1}
            isWhole
            onCommit={(value) => setSize(replaced(size, axis, value))}
          />
        ))}
        {problem && (
          <p className="problem" role="alert">
            {problem}
          </p>
        )}
        <div className="buttons end">
          <button type="submit" className="primary">
            Create
          </button>
        </div>
      </form>
    </Modal>
  );
}
