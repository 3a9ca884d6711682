import { Maximize } from 'lucide-react';
import {
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { cssOf, type Colour, type Painter } from '../../drawing/painter';
import { levelColours, type Palette } from '../../drawing/palette';
import { FITTED, RULER, Viewport, type PlaneCamera } from '../../drawing/viewport';
import type { Photograph } from '../../formats/figure/figure';
import { perAxis, type Pair } from '../../kernel/common/axis';
import { boxAt, enclosing, holdsPoint, type Box } from '../../kernel/common/box';
import type { ElementFacts, FunctionFacts } from '../../worker/checker/reports';
import { CLICK_PIXELS, pixelIn, pixelsBetween } from '../canvas/pointer';
import { Select, wholeNumbers } from '../controls/choices';
import { IconButton } from '../controls/Tip';
import { useSize } from '../controls/useSize';
import { Worded } from '../controls/wording';
import { useEditor, usePalette } from '../editor/context';
import { FlatPainter } from '../meshView/flatPainter';
import { MarkLegend } from './MarkLegend';
import { failureMark, findingMark, type Mark } from './marks';
import { paintPlane, planeLabels, type Outlined, type Plane } from './paintPlane';
import { failingElements, shownDifferences, useAsked, type CheckerProps } from './useChecker';

const MOST_ZOOM = 2 ** 32;
const KEY_STEPS: Partial<Record<string, Pair<number>>> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

function domainOf({ boxes, patches }: Pick<Plane, 'boxes' | 'patches'>, patch: number): Box {
  const domain: [number, number, number, number] = [Infinity, -Infinity, Infinity, -Infinity];
  boxes.forEach((x, at) => {
    if (Math.max(0, patches[at >> 2]) === patch)
      domain[at & 3] = at & 1 ? Math.max(domain[at & 3], x) : Math.min(domain[at & 3], x);
  });
  return domain[0] < domain[1] ? domain : [0, 1, 0, 1];
}

/** With as much again on each side. */
function cameraOn(box: Box, domain: Box): PlaneCamera {
  const [s0, s1, t0, t1] = box.map(
    (x, side) => (x - domain[side & 2]) / (domain[side | 1] - domain[side & 2]),
  );
  const zoom = 1 / (4 * Math.max(s1 - s0, t1 - t0));
  return zoom > 1 ? { centre: [(s0 + s1) / 2, (t0 + t1) / 2], zoom } : FITTED;
}

function paintRulers(
  context: CanvasRenderingContext2D,
  domain: Box,
  viewport: Viewport,
  palette: Palette,
): void {
  const [width, height] = viewport.size;
  const left = Math.max(RULER[0], viewport.pixel(0, 0) - 8);
  const bottom = Math.min(height - RULER[1], viewport.pixel(1, 0) + 8);
  context.clearRect(0, 0, left, height);
  context.clearRect(0, bottom, width, height);
  context.fillStyle = cssOf(palette.faint);
  context.font = '10px Inter, sans-serif';
  context.textBaseline = 'middle';
  for (const { x, y, text, align } of planeLabels(domain, viewport, [left, bottom])) {
    context.textAlign = align === 'middle' ? 'center' : align;
    context.fillText(text, x, y);
  }
}

export function PlaneView({
  state,
  file,
  facts,
}: CheckerProps & { facts?: ElementFacts | FunctionFacts }): ReactNode {
  const { checker, photographers } = useEditor();
  const palette = usePalette();
  const [element, setElement] = useState<HTMLDivElement | null>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<{ start: Pair<number>; last: Pair<number> }>(undefined);
  const size = useSize(element);
  const [view, setView] = useState({ camera: FITTED, patch: 0, visits: state.visits });
  const { camera, patch } = view;
  const viewport = useMemo(() => new Viewport(camera, size), [camera, size]);
  const { value: all } = useAsked(file, 'boxes', []);
  const { levels: levelCount, patches: patchCount } = state.outline;
  const plane = useMemo(
    () => all && { ...all, patch, levelCount, domain: domainOf(all, patch) },
    [all, patch, levelCount],
  );

  const boxesOf = (elements: readonly number[], own = patch): Box[] =>
    all
      ? elements
          .filter((number) => Math.max(0, all.patches[number]) === own)
          .map((number) => boxAt(all.boxes, number))
      : [];
  const parts = facts?.kind === 'function' ? facts.origin?.parts : undefined;
  const { finding } = state;
  const selectedOn = (own: number): Box[] =>
    finding
      ? finding.patch === own
        ? [finding.box]
        : []
      : (parts
          ?.filter((part) => part.patch === own)
          .map(({ knots: [s, t] }) => [s[0], s.at(-1)!, t[0], t.at(-1)!]) ??
        boxesOf(facts?.elements ?? [], own));
  if (all && (facts || finding) && view.visits !== state.visits) {
    const own =
      finding?.patch ?? parts?.[0]?.patch ?? Math.max(0, all.patches[facts!.elements[0]] ?? patch);
    const boxes = selectedOn(own);
    setView({
      visits: state.visits,
      patch: own,
      camera: boxes.length > 0 ? cameraOn(boxes.reduce(enclosing), domainOf(all, own)) : camera,
    });
  }
  const selectionColour = (colours: Palette): Colour => (finding ? colours.ink : colours.selection);
  const marksIn = (colours: Palette): (Mark & Outlined)[] => [
    ...(state.failure
      ? [{ ...failureMark(colours, state.failure), boxes: boxesOf(failingElements(state)) }]
      : []),
    ...shownDifferences(state).map(({ kind, findings }) => ({
      ...findingMark(colours, kind),
      boxes: findings.filter((own) => own.patch === patch).map(({ box }) => box),
    })),
  ];
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || !plane) return;
    const paint = (painter: Painter, seen: Viewport, colours: Palette): void => {
      const marks = marksIn(colours);
      const selected = { boxes: selectedOn(patch), colour: selectionColour(colours) };
      const outlined = finding
        ? [...marks, selected]
        : [{ ...selected, width: marks.length > 0 ? 8 : 3 }, ...marks];
      paintPlane(painter, plane, outlined, seen, colours);
    };
    const screen = new FlatPainter(context);
    screen.repaint(size, devicePixelRatio, 1, () => paint(screen, viewport, palette));
    paintRulers(context, plane.domain, viewport, palette);
    const photograph = (): Photograph => ({
      viewport,
      paint,
      labels: (seen, edges) => planeLabels(plane.domain, seen, edges),
    });
    photographers.mesh.add(photograph);
    return () => void photographers.mesh.delete(photograph);
  });

  const pan = ([x, y]: Pair<number>): void =>
    setView({
      ...view,
      camera: {
        ...camera,
        centre: [camera.centre[0] - x / viewport.scale, camera.centre[1] + y / viewport.scale],
      },
    });
  const zoomBy = (wanted: number, about: Pair<number>): void => {
    const zoom = Math.max(0.5, Math.min(MOST_ZOOM, camera.zoom * wanted));
    const centre = perAxis(
      (axis) => about[axis] + ((camera.centre[axis] - about[axis]) * camera.zoom) / zoom,
    );
    setView({ ...view, camera: { centre, zoom } });
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (!drag.current) return;
    const [pixel, { last }] = [pixelIn(element!, event), drag.current];
    drag.current.last = pixel;
    pan([pixel[0] - last[0], pixel[1] - last[1]]);
  };
  const onPointerUp = (event: PointerEvent): void => {
    const [pixel, start] = [pixelIn(element!, event), drag.current?.start];
    drag.current = undefined;
    if (!plane || !start || pixelsBetween(pixel, start) >= CLICK_PIXELS) return;
    const { domain, boxes, patches } = plane;
    const at = perAxis(
      (axis) =>
        domain[2 * axis] +
        viewport.pointAt(pixel)[axis] * (domain[2 * axis + 1] - domain[2 * axis]),
    );
    const number = patches.findLastIndex(
      (own, k) => Math.max(0, own) === patch && holdsPoint(boxAt(boxes, k), at),
    );
    checker.select(number < 0 ? undefined : { kind: 'element', number });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (step) pan(step);
    else if (event.key === '+' || event.key === '-')
      zoomBy(event.key === '+' ? 1.6 : 1 / 1.6, camera.centre);
    else return;
    event.preventDefault();
  };
  return (
    <>
      <div className="hint">
        <span className="gap">
          <Worded>Click an element. Drag to pan, scroll to zoom.</Worded>
        </span>
        {patchCount > 1 && (
          <Select
            label="Patch in the mesh view"
            hidesLabel
            value={patch}
            options={wholeNumbers(0, patchCount - 1, (k) => `Patch ${k + 1}`)}
            onChange={(chosen) => setView({ ...view, patch: chosen, camera: FITTED })}
          />
        )}
        <IconButton
          icon={Maximize}
          label="Fit the mesh view"
          onClick={() => setView({ ...view, camera: FITTED })}
        />
      </div>
      <div
        ref={setElement}
        className="view mesh-view"
        data-tool="select"
        role="application"
        aria-label="Mesh view"
        aria-description="Arrow keys pan the view; plus and minus zoom."
        tabIndex={0}
        onKeyDown={onKeyDown}
        onWheel={(event) =>
          zoomBy(
            2 ** (-event.deltaY / (event.deltaMode === 0 ? 400 : 12)),
            viewport.pointAt(pixelIn(element!, event)),
          )
        }
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = { start: pixelIn(element!, event), last: pixelIn(element!, event) };
        }}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={() => (drag.current = undefined)}
      >
        <canvas ref={canvas} />
      </div>
      <MarkLegend
        areas={levelColours(palette, levelCount).map((colour, k) => ({
          name: `Level ${k + 1}`,
          colour,
        }))}
        lines={[
          ...marksIn(palette),
          ...(facts || finding ? [{ name: 'Selected', colour: selectionColour(palette) }] : []),
        ]}
      />
    </>
  );
}
