import { useEffect, useMemo, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { centreOf } from '../../kernel/common/box';
import { formatNumber } from '../../kernel/common/words';
import { GlCanvas } from '../canvas/GlCanvas';
import { markInput } from '../canvas/latency';
import { keepHeldTouches, pixelIn } from '../canvas/pointer';
import { PointerNote } from '../canvas/PointerNote';
import { useSize } from '../controls/useSize';
import { useDerived, useEditor, useEditorState } from '../editor/context';
import { patchName } from '../editor/patchNames';
import { placeOf, valueFor } from '../editor/results';
import type { Shown } from '../editor/shown';
import { useAnswer } from '../editor/useAnswer';
import { sceneLayersOf, type Selection } from '../editor/view';
import { anchorRef, elementAt } from '../tools/picking';
import { ColourScale } from './ColourScale';
import { Compass } from './Compass';
import type { SceneContent } from './contents/content';
import { useSceneContent } from './contents/useSceneContent';
import { Lens } from './lens';
import { moveByKey } from './keyMoves';
import { drawnSides } from './lifted';
import { NO_WEBGL } from './noWebGl';
import { SceneObjects } from './SceneObjects';
import { pickControlPoint, pickSide, pickSurface, type Hit } from './scenePicking';
import { ToolFeedback } from './tools/ToolFeedback';
import { useSceneTool } from './tools/useSceneTool';
import { useGrip } from './useGrip';
import { useRig } from './useRig';

const CLICK_PIXELS = 5;

interface Probe {
  readonly pixel: Pair<number>;
  readonly hit?: Hit;
  readonly selection?: Selection;
}

function useValueLines(
  { kind, picture, describe }: SceneContent,
  { solved }: Shown,
  hit?: Hit,
): string[] {
  const { kernel } = useEditor();
  const request = useMemo(() => {
    if (!hit || !solved) return undefined;
    const { problem, coefficients } = solved.solution;
    return () =>
      kernel.ask(
        'readAt',
        solved.document,
        { problem, coefficients },
        { patch: hit.patch, at: hit.at },
      );
  }, [kernel, hit, solved]);
  const { value } = useAnswer(request);
  if (!hit) return [];
  if (describe) return [describe(hit.value)];
  if (kind === 'surface') return [patchName(picture.document, hit.patch)];
  if (!solved)
    return [
      `About ${hit.value.toFixed(3)}`,
      `s = ${formatNumber(hit.at[0], 4)}, t = ${formatNumber(hit.at[1], 4)}`,
    ];
  if (!value || kind === 'graph' || kind === 'colour') return [];
  if (kind === 'estimator') return [`Estimate ${formatNumber(10 ** hit.value, 3)}`, placeOf(value)];
  const [name, number] = valueFor(value, kind);
  return [`${name} = ${formatNumber(number, 5)}`, placeOf(value)];
}

export function SceneView({
  shown,
  label = 'Scene view',
}: {
  shown: Shown;
  label?: string;
}): ReactNode {
  const { view, solver } = useEditor();
  const isProbing = useDerived(({ tool }) => tool === 'probe' || tool === 'line');
  const picksSides = useDerived(({ solve }) => solve.problem === 'document') && !isProbing;
  const { content, error } = useSceneContent(shown);
  const [rig, onRoot] = useRig(content.framing);
  const [element, setElement] = useState<HTMLDivElement | null>(null);
  const [plainProbe, setProbe] = useState<Probe>();
  const pressedAt = useRef<Pair<number>>(undefined);
  const size = useSize(element);
  const hasNet = useEditorState('showsNet').showsNet && content.isOnSurface;
  const tool = useSceneTool(rig, { shown, content }, size);
  const { pixel: aim, hit: aimedAt } = tool.feedback;
  // Under a tool, only a colouring's values are read out.
  const probe = !tool.props ? plainProbe : aim && content.describe && { pixel: aim, hit: aimedAt };
  const lines = useValueLines(content, shown, probe?.hit);

  useEffect(() => {
    rig?.camera.onResize();
    rig?.gizmo.fitTo(size[1]);
  }, [rig, size]);

  useEffect(() => (element ? keepHeldTouches(element) : undefined), [element]);

  const grip = useGrip(content, shown);
  useEffect(() => rig?.gizmo.hold(grip), [rig, grip]);
  const hasCompass = useDerived((state) => sceneLayersOf(state).grid) && content.isOnSurface;

  const probeAt = (event: PointerEvent): Probe => {
    const pixel = pixelIn(element!, event);
    if (!rig || rig.gizmo.isInUse) return { pixel };
    const [{ picture }, lens] = [content, new Lens(rig.camera.camera, size)];
    const id = hasNet ? pickControlPoint(picture.controlPoints, lens, pixel) : undefined;
    if (id !== undefined)
      return { pixel, selection: { kind: 'function', ...anchorRef(picture.mesh, id) } };
    const hit = pickSurface(content, lens.rayAt(pixel));
    if (isProbing) return { pixel, hit };
    const side = picksSides && pickSide(drawnSides(shown.marks?.sides, content.lift), lens, pixel);
    if (side) return { pixel, selection: { kind: 'side', ...side } };
    if (hit && hit.patch !== picture.patch)
      return { pixel, hit, selection: { kind: 'patch', patch: hit.patch } };
    const found = hit && elementAt(picture.elements, hit.at);
    return {
      pixel,
      hit,
      selection: found && { kind: 'element', level: found.level, at: centreOf(found.box) },
    };
  };
  const focusAt = (pixel: Pair<number>): void => {
    if (!rig) return;
    const ray = new Lens(rig.camera.camera, size).rayAt(pixel);
    const hit = pickSurface(content, ray);
    if (hit) rig.camera.focusOn(ray.at(hit.distance, ray.origin.clone()));
  };
  const hoverOver = (next?: Probe): void => {
    setProbe(!content.look.byValue && next?.selection?.kind !== 'patch' ? undefined : next);
    view.hoverOver(next?.selection);
  };
  const onPointerUp = (event: PointerEvent): void => {
    const start = pressedAt.current;
    pressedAt.current = undefined;
    if (!start || Math.hypot(event.clientX - start[0], event.clientY - start[1]) >= CLICK_PIXELS)
      return;
    const found = probeAt(event);
    hoverOver(found);
    if (isProbing)
      return found.hit && solver.pointAt([{ patch: found.hit.patch, at: found.hit.at }]);
    if (found.selection?.kind === 'side')
      void view.showPatch(found.selection.patch, found.selection);
    else if (found.selection?.kind === 'patch') void view.showPatch(found.selection.patch);
    else view.select(found.selection);
  };

  return (
    <>
      {' '}
      <div
        ref={setElement}
        className="view scene-view"
        role="application"
        aria-label={label}
        aria-description="Arrow keys turn the view; plus and minus zoom."
        tabIndex={0}
        onKeyDown={(event) => {
          if (event.key === '+') focusAt([size[0] / 2, size[1] / 2]);
          if (rig) moveByKey(rig.camera, event);
        }}
        onWheelCapture={(event) => event.deltaY < 0 && focusAt(pixelIn(element!, event))}
        onTouchStart={({ touches }) => {
          if (touches.length !== 2) return;
          const [a, b] = [0, 1].map((k) => pixelIn(element!, touches[k]));
          focusAt([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
        }}
        onPointerDown={(event) =>
          (pressedAt.current =
            event.button === 0 && !rig?.gizmo.isInUse ? [event.clientX, event.clientY] : undefined)
        }
        onPointerMoveCapture={markInput}
        onPointerMove={(event) => hoverOver(event.buttons === 0 ? probeAt(event) : undefined)}
        onPointerUp={onPointerUp}
        onPointerLeave={(event) => event.pointerType !== 'touch' && hoverOver()}
        {...tool.props}
      >
        <GlCanvas onRoot={onRoot} isSolid size={size} fallback={NO_WEBGL}>
          <SceneObjects content={content} shown={shown} />
        </GlCanvas>
        {(error ?? content.caption) && <p className="view-remark">{error ?? content.caption}</p>}
        {hasCompass && rig && <Compass rig={rig.camera} content={content} />}
        <ToolFeedback feedback={tool.feedback} size={size} />
        {probe && <PointerNote at={probe.pixel} size={size} lines={lines} />}{' '}
      </div>
      {content.look.byValue && !shown.method && <ColourScale content={content} />}
    </>
  );
}
