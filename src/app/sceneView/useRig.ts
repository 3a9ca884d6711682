import type { RootState } from '@react-three/fiber';
import { useCallback, useEffect, useState } from 'react';
import { photographers } from '../storage/exports';
import { CameraRig, type Framing } from './cameraRig';
import { Gizmo } from './gizmo';

interface Rig {
  readonly root: RootState;
  readonly camera: CameraRig;
  readonly gizmo: Gizmo;
}

/** The controls of a canvas, made anew whenever the canvas is. */
export function useRig(framing: Framing): [Rig | undefined, (root: RootState) => void] {
  const [rig, setRig] = useState<Rig>();
  const onRoot = useCallback((root: RootState) => {
    const camera = new CameraRig(root);
    setRig({ root, camera, gizmo: new Gizmo(root, camera) });
  }, []);
  useEffect(() => {
    if (!rig) return;
    const { gl, scene, camera } = rig.root;
    // The picture must be taken in the task that draws it.
    const photograph = (): HTMLCanvasElement => {
      gl.render(scene, camera);
      return gl.domElement;
    };
    photographers.scene.add(photograph);
    return () => {
      photographers.scene.delete(photograph);
      rig.gizmo.dispose();
      rig.camera.dispose();
    };
  }, [rig]);
  useEffect(() => rig?.camera.frame(framing), [rig, framing]);
  return [rig, onRoot];
}
