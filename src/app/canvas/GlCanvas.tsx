import {
  createRoot,
  extend,
  flushSync,
  type ReconcilerRoot,
  type RootState,
} from '@react-three/fiber';
import { useEffect, useLayoutEffect, useReducer, useState, type ReactNode } from 'react';
import {
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  Points,
  PointsMaterial,
  setConsoleFunction,
} from 'three';
import type { Pair } from '../../kernel/common/axis';
import { EditorContext, useEditor, useSharpness } from '../editor/context';

/** How long the browser gets to give a lost context back, before a new canvas is made. */
const RESTORE_MILLISECONDS = 800;

interface Props {
  onRoot: (root: RootState) => void;
  /** With depth and smoothed edges. */
  isSolid: boolean;
  size: Pair<number>;
  children: ReactNode;
  /** Shown where there is no WebGL 2. */
  fallback: ReactNode;
}

interface Started {
  readonly reconciler: ReconcilerRoot<HTMLCanvasElement>;
  readonly root: RootState;
}

async function start(canvas: HTMLCanvasElement, isSolid: boolean): Promise<Started | undefined> {
  // The library's own <Canvas> registers all of three, which would put all of it in the first load.
  extend({ Group, LineBasicMaterial, LineSegments, Mesh, Points, PointsMaterial });
  // The library makes a THREE.Clock, which three now warns about. All else is passed on.
  setConsoleFunction((kind, message, ...rest) => {
    if (!message.startsWith('THREE.Clock:')) console[kind](message, ...rest);
  });
  const attributes: WebGLContextAttributes = { antialias: isSolid, depth: isSolid, alpha: true };
  const context = canvas.getContext('webgl2', attributes);
  if (!context) return undefined;
  const reconciler = await createRoot(canvas).configure({
    frameloop: 'demand',
    flat: true,
    gl: { ...attributes, context },
    camera: { fov: 28, up: [0, 0, 1] },
  });
  return { reconciler, root: reconciler.render(null).getState() };
}

function LiveCanvas({
  onRoot,
  isSolid,
  size: [width, height],
  children,
  fallback,
  onLost,
}: Props & { onLost: () => void }): ReactNode {
  const editor = useEditor();
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const [started, setStarted] = useState<Started | 'failed'>();
  const live = started === 'failed' ? undefined : started;

  useEffect(() => {
    if (!canvas) return;
    const starting = start(canvas, isSolid);
    void starting.then((result) => setStarted(result ?? 'failed'));
    return () => void starting.then((result) => result?.reconciler.unmount());
  }, [canvas, isSolid]);

  const { pixelRatio } = useSharpness();
  useLayoutEffect(() => live?.root.setDpr(pixelRatio), [live, pixelRatio]);
  useLayoutEffect(() => live?.root.setSize(width, height), [live, width, height]);
  // At once, so that both views change in the same frame.
  useLayoutEffect(() => {
    const scene = <EditorContext value={editor}>{children}</EditorContext>;
    flushSync(() => live?.reconciler.render(scene));
  }, [live, editor, children]);

  useEffect(() => {
    if (!live) return;
    const { gl, invalidate } = live.root;
    const stop = new AbortController();
    let timer: number | undefined;
    const on = (name: string, handle: () => void): void =>
      gl.domElement.addEventListener(name, handle, { signal: stop.signal });
    on('webglcontextlost', () => (timer = window.setTimeout(onLost, RESTORE_MILLISECONDS)));
    on('webglcontextrestored', () => {
      clearTimeout(timer);
      invalidate();
    });
    onRoot(live.root);
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [live, onRoot, onLost]);

  return started === 'failed' ? fallback : <canvas ref={setCanvas} />;
}

/** A canvas that draws only when asked to, and comes back after its context is lost. */
export function GlCanvas(props: Props): ReactNode {
  const [life, renew] = useReducer((count: number) => count + 1, 0);
  return <LiveCanvas key={life} {...props} onLost={renew} />;
}
