import { useMemo } from 'react';
import { plus } from '../../kernel/common/points';
import type { Point3 } from '../../kernel/space/surface';
import { useEditor, useEditorState } from '../editor/context';
import { chosenIn, frameOf } from '../editor/shaper';
import type { Shown } from '../editor/shown';
import { useAnswer } from '../editor/useAnswer';
import type { SceneContent } from './contents/content';
import type { Grip } from './gizmo';
import { snapStepOf } from './snap';

/** The control point of the selected function, outside Shape mode. */
function usePointGrip({ reports, picture: { mesh } }: Shown): Grip | undefined {
  return useMemo(() => {
    const { id, controlPoint: point } = reports.function ?? {};
    if (!point) return undefined;
    const at: Point3 = [point[0], point[1], point[2]];
    return {
      kind: 'move',
      at,
      changeOf: ({ by }) => ({
        kind: 'point',
        id: id!,
        point: [...plus(at, by as Point3), point[3]],
      }),
      isIn: (now) => now.mesh === mesh,
    };
  }, [reports.function, mesh]);
}

function useHandleGrip(
  { picture, framing, plane }: SceneContent,
  own: Shown['picture'],
): Grip | undefined {
  const { kernel } = useEditor();
  const state = useEditorState('choice', 'gizmo', 'falloff', 'snaps', 'snapStep');
  const { gizmo: kind, falloff } = state;
  const [handles, step] = [chosenIn(state, picture), snapStepOf(state, framing.extent)];
  const request = useMemo(() => {
    if (kind !== 'normal' || handles.length === 0) return undefined;
    return () => kernel.ask('meanNormal', own.document, own.handleNet!.level, handles);
  }, [kernel, kind, handles, own]);
  const { value: normal } = useAnswer(request);
  return useMemo(() => {
    if (handles.length === 0 || (kind === 'normal' && !normal)) return undefined;
    const { centre, pivot } = frameOf(picture, handles);
    const { key, level } = picture.handleNet!;
    return {
      ...{ kind, step, normal, plane },
      at: kind === 'turn' || kind === 'scale' ? pivot : centre,
      changeOf: (motion) => ({ kind: 'moveHandles', level, handles, falloff, motion }),
      isIn: (now) => now.handleNet?.key === key,
    };
  }, [picture, handles, kind, step, normal, plane, falloff]);
}

export function useGrip(content: SceneContent, shown: Shown): Grip | undefined {
  const { mode, tool, showsNet } = useEditorState('mode', 'tool', 'showsNet');
  const [point, handles] = [usePointGrip(shown), useHandleGrip(content, shown.picture)];
  if (!content.isOnSurface || shown.method) return undefined;
  if (mode === 'shape') return tool === 'pull' || tool === 'detail' ? undefined : handles;
  return showsNet ? point : undefined;
}
