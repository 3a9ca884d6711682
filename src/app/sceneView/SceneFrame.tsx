import { useEffect, useRef, type HTMLAttributes, type ReactNode } from 'react';
import { perAxis, type Pair } from '../../kernel/common/axis';
import { GlCanvas } from '../canvas/GlCanvas';
import { markInput } from '../canvas/latency';
import { CLICK_PIXELS, keepHeldTouches, pixelIn, pixelsBetween } from '../canvas/pointer';
import type { CameraRig } from './cameraRig';
import { Lens } from './lens';
import { pickSurface } from './scenePicking';
import type { Mount } from './useRig';

const TURN = 0.15;
const KEY_MOVES: Record<string, (camera: CameraRig) => void> = {
  ArrowLeft: (camera) => camera.turn(-TURN, 0),
  ArrowRight: (camera) => camera.turn(TURN, 0),
  ArrowUp: (camera) => camera.turn(0, -TURN),
  ArrowDown: (camera) => camera.turn(0, TURN),
  '+': (camera) => camera.approach(1.25),
  '-': (camera) => camera.approach(0.8),
};

const NO_WEBGL = (
  <p className="no-webgl" role="note">
    The 3D view is off, because this browser offers no WebGL 2. Turning on hardware acceleration may
    help. The mesh view, the lessons, solving and exporting still work.
  </p>
);

interface Props {
  mount: Mount;
  label?: string;
  /** What the camera closes in on. */
  surface?: Parameters<typeof pickSurface>[0];
  objects: ReactNode;
  /** Without a pixel, the pointer has left or is dragging. */
  onHover: (pixel?: Pair<number>) => void;
  onClick: (pixel: Pair<number>) => void;
  /** In place of hovering and clicking. */
  toolProps?: HTMLAttributes<HTMLElement>;
  /** What lies over the canvas. */
  children: ReactNode;
}

/** A scene's canvas, with the keys and the pointer that every scene has. */
export function SceneFrame(props: Props): ReactNode {
  const { mount, label = 'Scene view', surface, onHover, onClick } = props;
  const { rig, element, size, setElement, onRoot } = mount;
  const pressedAt = useRef<Pair<number>>(undefined);
  useEffect(() => (element ? keepHeldTouches(element) : undefined), [element]);
  const focusAt = (pixel: Pair<number>): void => {
    if (!rig || !surface) return;
    const ray = new Lens(rig.camera.camera, size).rayAt(pixel);
    const hit = pickSurface(surface, ray);
    if (hit) rig.camera.focusOn(ray.at(hit.distance, ray.origin.clone()));
  };
  return (
    <div
      ref={setElement}
      className="view scene-view"
      role="application"
      aria-label={label}
      aria-description="Arrow keys turn the view; plus and minus zoom."
      tabIndex={0}
      onKeyDown={(event) => {
        if (!rig || !(event.key in KEY_MOVES) || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        if (event.key === '+') focusAt([size[0] / 2, size[1] / 2]);
        KEY_MOVES[event.key](rig.camera);
      }}
      onWheelCapture={(event) => event.deltaY < 0 && focusAt(pixelIn(element!, event))}
      onTouchStart={({ touches }) => {
        if (touches.length !== 2) return;
        const [a, b] = perAxis((k) => pixelIn(element!, touches[k]));
        focusAt(perAxis((axis) => (a[axis] + b[axis]) / 2));
      }}
      onPointerDown={(event) => {
        const mayClick = event.button === 0 && !rig?.gizmo.isInUse;
        pressedAt.current = mayClick ? pixelIn(element!, event) : undefined;
      }}
      onPointerMoveCapture={markInput}
      onPointerMove={(event) => onHover(event.buttons === 0 ? pixelIn(element!, event) : undefined)}
      onPointerUp={(event) => {
        const [start, end] = [pressedAt.current, pixelIn(element!, event)];
        pressedAt.current = undefined;
        if (start && pixelsBetween(start, end) < CLICK_PIXELS) onClick(end);
      }}
      onPointerLeave={(event) => event.pointerType !== 'touch' && onHover()}
      {...props.toolProps}
    >
      <GlCanvas onRoot={onRoot} isSolid size={size} fallback={NO_WEBGL}>
        {props.objects}
      </GlCanvas>
      {props.children}
    </div>
  );
}
