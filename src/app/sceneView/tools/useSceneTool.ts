import { useEffect, useState, type HTMLAttributes, type PointerEvent } from 'react';
import type { Pair } from '../../../kernel/common/axis';
import { pixelIn } from '../../canvas/pointer';
import { useEditor, useEditorState } from '../../editor/context';
import { Lens } from '../lens';
import type { Rig } from '../useRig';
import { SceneGesture, type SceneFeedback, type SceneStage } from './sceneGesture';

function pixelOf(event: PointerEvent<HTMLElement>): Pair<number> {
  return pixelIn(event.currentTarget, event);
}

interface ToolInScene {
  /** For the view's element, in place of its own handlers. Absent while the tool has nothing to do there. */
  readonly props?: HTMLAttributes<HTMLElement> & { 'data-cursor'?: string };
  readonly feedback: SceneFeedback;
}

/** Shares the pointer between the tool in hand, the gizmo and the camera. */
export function useSceneTool(
  rig: Rig | undefined,
  view: Omit<SceneStage, 'lens'>,
  size: Pair<number>,
): ToolInScene {
  const [editor, { tool, mode }] = [useEditor(), useEditorState('tool', 'mode', 'proposal')];
  const [feedback, setFeedback] = useState<SceneFeedback>({});
  const [gesture] = useState(() => new SceneGesture(editor, setFeedback));
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Escape' && gesture.cancel()) event.stopPropagation();
    };
    addEventListener('keydown', onKey, { capture: true });
    return () => {
      removeEventListener('keydown', onKey, { capture: true });
      gesture.cancel();
      rig?.camera.lend(false);
    };
  }, [gesture, rig, tool, mode]);
  if (!rig || !gesture.toolOn(view)) return { feedback: {} };

  const { camera, gizmo } = rig;
  const stage = (): SceneStage => ({ ...view, lens: new Lens(camera.camera, size) });
  const cancel = (): void => {
    gesture.cancel();
    camera.lend(false);
  };
  const isOnHandle = feedback.hovered !== undefined;
  const props: ToolInScene['props'] = {
    'data-cursor':
      tool === 'pull' || isOnHandle ? 'grab' : tool === 'select' ? undefined : 'crosshair',
    onPointerDown: undefined,
    // Before the camera's controls hear of it.
    onPointerDownCapture(event) {
      if (!event.isPrimary || event.button !== 0) return cancel();
      const { shiftKey, ctrlKey, metaKey, altKey } = event;
      const combines = shiftKey ? 'add' : ctrlKey || metaKey ? 'remove' : undefined;
      const isOffered = !gizmo.isUnder(pixelOf(event), size) && !altKey;
      camera.lend(gesture.press(pixelOf(event), stage(), isOffered, combines));
    },
    onPointerMove(event) {
      if (event.buttons !== 0) gesture.drag(pixelOf(event));
      else gesture.hover(pixelOf(event), stage());
    },
    onPointerUp() {
      gesture.release();
      camera.lend(false);
    },
    onPointerCancel: cancel,
    onPointerLeave: cancel,
  };
  return { props, feedback };
}
