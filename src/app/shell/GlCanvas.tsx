import { Canvas, type RootState } from '@react-three/fiber';
import { useState, type ReactNode } from 'react';
import { setConsoleFunction } from 'three';
import type { Pair } from '../../kernel/common/axis';

/** How long the browser gets to give a lost context back, before a new canvas is made. */
const RESTORE_MILLISECONDS = 800;

// The canvas library makes a THREE.Clock, which three now warns about. All else is passed on.
setConsoleFunction((kind, message, ...rest) => {
  if (!message.startsWith('THREE.Clock:')) console[kind](message, ...rest);
});

let isAvailable: boolean | undefined;

function hasWebGl(): boolean {
  if (isAvailable === undefined) {
    const context = document.createElement('canvas').getContext('webgl2');
    context?.getExtension('WEBGL_lose_context')?.loseContext();
    isAvailable = context !== null;
  }
  return isAvailable;
}

interface Props {
  onRoot: (root: RootState) => void;
  isSmooth: boolean;
  size: Pair<number>;
  children: ReactNode;
}

/** A canvas that draws only when asked to, and comes back after its context is lost. */
export function GlCanvas({ onRoot, isSmooth, size, children }: Props): ReactNode {
  const [life, setLife] = useState(0);
  if (!hasWebGl()) {
    return (
      <p className="no-webgl" role="alert">
        This view needs WebGL 2, which the browser does not offer. Turn on hardware acceleration, or
        use another browser. Opening, saving and exporting still work.
      </p>
    );
  }
  const onCreated = (root: RootState): void => {
    const canvas = root.gl.domElement;
    let timer: number | undefined;
    canvas.addEventListener('webglcontextlost', () => {
      timer = window.setTimeout(
        () => canvas.isConnected && setLife((count) => count + 1),
        RESTORE_MILLISECONDS,
      );
    });
    canvas.addEventListener('webglcontextrestored', () => {
      clearTimeout(timer);
      root.invalidate();
    });
    onRoot(root);
  };
  return (
    <Canvas
      key={life}
      frameloop="demand"
      flat
      dpr={[1, 2]}
      gl={{ antialias: isSmooth, depth: isSmooth, powerPreference: 'default' }}
      camera={{ fov: 28, up: [0, 0, 1] }}
      resize={{ debounce: 0, scroll: false }}
      style={{ position: 'absolute', width: size[0], height: size[1] }}
      onCreated={onCreated}
    >
      {children}
    </Canvas>
  );
}
