import type { ReactNode } from 'react';
import type { Pair } from '../../../kernel/common/axis';
import { PointerNote } from '../../canvas/PointerNote';
import { useEditorState } from '../../editor/context';
import { effectsOf } from '../../editor/describeChange';
import type { SceneFeedback } from './sceneGesture';

/** The tool's own line, and at the pointer what it would do or why it cannot. */
export function ToolFeedback({
  feedback,
  size,
}: {
  feedback: SceneFeedback;
  size: Pair<number>;
}): ReactNode {
  const { preview, refusal } = useEditorState('preview', 'refusal');
  const { pixel, sketch, hint } = feedback;
  if (!pixel) return null;
  const Line = sketch?.isClosed ? 'polygon' : 'polyline';
  const lines = refusal ? [refusal] : hint ? [hint] : preview ? effectsOf(preview) : [];
  return (
    <>
      {sketch && (
        <svg className="scene-sketch" aria-hidden="true">
          <Line points={sketch.pixels.join(' ')} />
        </svg>
      )}
      <PointerNote at={pixel} size={size} lines={lines} isRefusal={refusal !== undefined} />
    </>
  );
}
