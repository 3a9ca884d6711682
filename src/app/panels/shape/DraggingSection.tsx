import { useMemo, type ReactNode } from 'react';
import { boundsOf, minus, pointIn } from '../../../kernel/common/points';
import { Toggle } from '../../controls/choices';
import { NumberField } from '../../controls/NumberField';
import { Section } from '../../controls/Section';
import { useEditor, useEditorState, usePicture } from '../../editor/context';

export function DraggingSection(): ReactNode {
  const { set } = useEditor();
  const { handles } = usePicture();
  const { falloff, snaps, snapStep } = useEditorState('falloff', 'snaps', 'snapStep');
  const size = useMemo(() => {
    if (!handles?.spacings.length) return 1;
    const [low, high] = boundsOf(
      Array.from(handles.spacings, (_, k) => pointIn(handles.points, k)),
    );
    return Math.hypot(...minus(high, low)) || 1;
  }, [handles]);
  if (!handles) return null;
  return (
    <Section title="Dragging">
      <div className="with-slider">
        <NumberField
          className="short-field"
          label="Falloff"
          value={falloff}
          least={0}
          onCommit={(value) => set({ falloff: value })}
        />
        <input
          type="range"
          aria-label="Falloff, as a share of the level's size"
          min={0}
          max={1}
          step={0.01}
          value={Math.sqrt(falloff / size)}
          onChange={(event) =>
            set({ falloff: Number((size * event.target.valueAsNumber ** 2).toPrecision(2)) })
          }
        />
      </div>
      <Toggle value={snaps} onChange={(value) => set({ snaps: value })}>
        Snap to a grid, to 5° and to 5%
      </Toggle>
      {snaps && (
        <NumberField
          className="short-field"
          label="Step"
          value={snapStep}
          least={0}
          onCommit={(value) => set({ snapStep: value || undefined })}
          onClear={() => set({ snapStep: undefined })}
        />
      )}
    </Section>
  );
}
