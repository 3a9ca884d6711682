// The chosen handles in numbers, which follow a drag and can be typed.
import { memo, useDeferredValue, type ReactNode } from 'react';
import type { Motion } from '../../../kernel/changes/moveHandles';
import {
  minus,
  perCoordinate,
  WORLD_AXES,
  WORLD_NAMES,
  type WorldAxis,
} from '../../../kernel/common/points';
import type { Point3 } from '../../../kernel/space/surface';
import { NumberField } from '../../controls/NumberField';
import { useEditor, useEditorState } from '../../editor/context';
import type { Editor } from '../../editor/editor';
import { chosenIn, frameOf, type ChoiceFrame } from '../../editor/shaper';
import type { PreviewPicture } from '../../workers/picture';
import { refitSoon } from './refitSoon';

const DEGREE = Math.PI / 180;

function move({ shaper }: Editor, motionOf: (frame: ChoiceFrame) => Motion): Promise<void> {
  return shaper.commit((choice, now) => ({
    kind: 'moveHandles',
    ...choice,
    motion: motionOf(frameOf(now, choice.handles)),
  }));
}

function along(axis: WorldAxis, value: number, others = 0): Point3 {
  return perCoordinate((k) => (k === axis ? value : others));
}

/** To the digits that a narrow field has room for, at the size of `scale`. */
function rounded(value: number, scale: number): number {
  const power = Math.floor(Math.log10(scale || 1));
  const step = 10 ** Math.min(power - 2, Math.max(power - 4, -4));
  return Math.round(value / step) * step;
}

interface TripleProps {
  name: string;
  values: Point3;
  least?: number;
  onCommit: (axis: WorldAxis, value: number) => unknown;
}

function Triple({ name, values, least, onCommit }: TripleProps): ReactNode {
  const scale = Math.max(...values.map(Math.abs));
  return (
    <div className="short-field triple">
      <span>{name}</span>
      {WORLD_AXES.map((axis) => (
        <NumberField
          key={axis}
          label={
            <>
              <span className="unseen">{name} </span>
              {WORLD_NAMES[axis]}
            </>
          }
          value={rounded(values[axis], scale)}
          least={least}
          onCommit={(value) => onCommit(axis, value)}
        />
      ))}
    </div>
  );
}

interface PlaceProps {
  picture: PreviewPicture;
  chosen: readonly number[];
}

const PlaceFields = memo(function PlaceFields({ picture, chosen }: PlaceProps): ReactNode {
  const editor = useEditor();
  const { bounds, centre } = frameOf(picture, chosen);
  const sizes = minus(bounds[1], bounds[0]);
  const resize = async (axis: WorldAxis, size: number): Promise<void> => {
    if (sizes[axis] <= 1e-12 * Math.max(...sizes))
      return editor.notices.say(
        `These handles all have one ${WORLD_NAMES[axis]}, so there is nothing to stretch.`,
      );
    await move(editor, ({ pivot, bounds: [low, high] }) => ({
      kind: 'scale',
      about: pivot,
      by: along(axis, size / (high[axis] - low[axis]), 1),
    }));
    refitSoon(editor);
  };
  return (
    <>
      <Triple
        name="Centre"
        values={centre}
        onCommit={(axis, value) =>
          move(editor, (now) => ({ kind: 'shift', by: along(axis, value - now.centre[axis]) }))
        }
      />
      {chosen.length > 1 && <Triple name="Size" values={sizes} least={0} onCommit={resize} />}
    </>
  );
});

/** What the gizmo in hand does, from where the handles are now. */
const GizmoFields = memo(function GizmoFields({ live }: { live?: Motion }): ReactNode {
  const [editor, { gizmo }] = [useEditor(), useEditorState('gizmo')];
  if (gizmo === 'normal') {
    return (
      <NumberField
        className="short-field"
        label="Outward"
        value={live?.kind === 'normal' ? rounded(live.by, Math.abs(live.by)) : 0}
        onCommit={(by) => move(editor, () => ({ kind: 'normal', by }))}
      />
    );
  }
  if (gizmo === 'turn') {
    return (
      <Triple
        name="Degrees"
        values={perCoordinate((k) =>
          live?.kind === 'turn' ? (live.axis[k] * live.by) / DEGREE : 0,
        )}
        onCommit={(axis, by) =>
          move(editor, ({ pivot }) => ({
            kind: 'turn',
            about: pivot,
            axis: along(axis, 1),
            by: by * DEGREE,
          }))
        }
      />
    );
  }
  if (gizmo === 'scale') {
    return (
      <Triple
        name="Factor"
        values={live?.kind === 'scale' ? live.by : [1, 1, 1]}
        onCommit={(axis, by) =>
          move(editor, ({ pivot }) => ({ kind: 'scale', about: pivot, by: along(axis, by, 1) }))
        }
      />
    );
  }
  return (
    <Triple
      name="Move by"
      values={live?.kind === 'shift' ? live.by : [0, 0, 0]}
      onCommit={(axis, by) => move(editor, () => ({ kind: 'shift', by: along(axis, by) }))}
    />
  );
});

/** They wait until the scene has the drag's geometry. */
export function MotionFields(): ReactNode {
  const state = useDeferredValue(useEditorState('choice', 'picture', 'preview'));
  const { preview } = state;
  const picture = chosenIn(state, preview?.picture).length > 0 ? preview!.picture : state.picture!;
  const chosen = chosenIn(state, picture);
  return (
    <>
      {chosen.length > 0 && <PlaceFields {...{ picture, chosen }} />}
      <GizmoFields
        live={preview?.change.kind === 'moveHandles' ? preview.change.motion : undefined}
      />
    </>
  );
}
