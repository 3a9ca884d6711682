import type { RootState } from '@react-three/fiber';
import { useCallback, useEffect, useState } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { useSize } from '../controls/useSize';
import { useEditor, useEditorState } from '../editor/context';
import type { SceneShot } from '../editor/editor';
import { CameraRig, type Framing } from './cameraRig';
import { Gizmo } from './gizmo';
import { shootScene } from './sceneShot';

export interface Rig {
  readonly root: RootState;
  readonly camera: CameraRig;
  readonly gizmo: Gizmo;
}

export interface Mount {
  readonly rig?: Rig;
  readonly element: HTMLElement | null;
  readonly size: Pair<number>;
  readonly setElement: (element: HTMLElement | null) => void;
  readonly onRoot: (root: RootState) => void;
}

/** The controls of a canvas, made anew whenever the canvas is. */
export function useRig(framing: Framing): Mount {
  const editor = useEditor();
  const [rig, setRig] = useState<Rig>();
  const onRoot = useCallback(
    (root: RootState) => {
      const camera = new CameraRig(editor, root);
      setRig({ root, camera, gizmo: new Gizmo(editor, root, camera) });
    },
    [editor],
  );
  useEffect(() => {
    if (!rig) return;
    const { gl, scene } = rig.root;
    // The picture must be taken in the task that draws it.
    const photograph = (): HTMLCanvasElement => {
      gl.render(scene, rig.camera.camera);
      return gl.domElement;
    };
    editor.photographers.scene.add(photograph);
    return () => {
      editor.photographers.scene.delete(photograph);
      rig.gizmo.dispose();
      rig.camera.dispose();
    };
  }, [editor, rig]);
  const { isOrthographic } = useEditorState('isOrthographic');
  useEffect(() => rig?.camera.setOrthographic(isOrthographic), [rig, isOrthographic]);
  useEffect(() => {
    if (!rig) return;
    const shoot = (size: Pair<number>, scale: number): SceneShot =>
      shootScene(rig.root, size, scale, framing.whole ?? framing.extent);
    editor.photographers.figure.add(shoot);
    return () => void editor.photographers.figure.delete(shoot);
  }, [editor, rig, framing]);
  useEffect(() => rig?.camera.frame(framing), [rig, framing]);
  const [element, setElement] = useState<HTMLElement | null>(null);
  const size = useSize(element);
  useEffect(() => {
    rig?.camera.onResize();
    rig?.gizmo.fitTo(size[1]);
  }, [rig, size]);
  return { rig, element, size, setElement, onRoot };
}
