// A patch's bottom side as a curve in x and y, over its B-splines. A point and its B-spline share a colour.
import { useMemo, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { sameJson } from '../../kernel/common/sameJson';
import { formatNumber } from '../../kernel/common/words';
import type { AnyDocument } from '../../kernel/document/document';
import type { Profile } from '../../kernel/inspect/profile';
import type { ControlPoint } from '../../kernel/space/surface';
import { pixelIn } from '../canvas/pointer';
import { useSize } from '../controls/useSize';
import { useAllows, useDerived, useEditor, useEditorState } from '../editor/context';
import type { Shown } from '../editor/shown';
import { useAnswer } from '../editor/useAnswer';
import { targetOf } from '../editor/visit';
import { Styles } from './Styles';

const [MARGIN, COLOURS] = [34, 7];
const ARROWS: Record<string, Pair<number>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function useProfile(document: AnyDocument | undefined, patch: number): Profile | undefined {
  const { kernel } = useEditor();
  return useAnswer(
    useMemo(
      () => document && (() => kernel.ask('profile', document, patch)),
      [kernel, document, patch],
    ),
  ).value;
}

function curveOf(
  { functions, samples }: Profile,
  points = functions.map(({ point }) => point),
): Pair<number>[] {
  return samples.map((_, at) => {
    const shares = functions.map(({ values }, k) => values[at] * points[k][3]);
    const sum = (axis: number): number =>
      shares.reduce((total, share, k) => total + share * points[k][axis], 0);
    const weight = shares.reduce((total, share) => total + share);
    return [sum(0) / weight, sum(1) / weight];
  });
}

function pathOf(pixels: readonly Pair<number>[]): string {
  return `M${pixels.map((pixel) => pixel.map((x) => x.toFixed(1)).join(' ')).join('L')}`;
}

/** Fits the points that the step began with, so that the picture stays put while one is moved. */
function frameOf(
  points: readonly ControlPoint[],
  width: number,
  height: number,
): { scale: number; pixelOf: (at: readonly number[]) => Pair<number> } {
  const [[x0, x1], [y0, y1]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis]))),
  );
  const scale = Math.max(
    1e-30,
    Math.min((width - 3 * MARGIN) / (x1 - x0 || 1), (height - 3 * MARGIN) / (y1 - y0 || 1e-30)),
  );
  return {
    scale,
    pixelOf: ([x, y]) => [
      width / 2 + (x - (x0 + x1) / 2) * scale,
      height / 2 - (y - (y0 + y1) / 2) * scale,
    ],
  };
}

export default function CurveView({ shown: { picture } }: { shown: Shown }): ReactNode {
  const editor = useEditor();
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [width, height] = useSize(element);
  const { selection } = useEditorState('selection');
  const canMove = useAllows()('points');
  const profile = useProfile(picture.document, picture.patch);
  const first = useProfile(
    useDerived(({ present }) => present!.work.opened),
    picture.patch,
  );
  const target = useProfile(useDerived(targetOf), picture.patch);
  const [held, setHeld] = useState<{
    of: Profile;
    k: number;
    point: ControlPoint;
    from?: Pair<number>;
  }>();
  const [place, setPlace] = useState<number>();

  function drawing(own: Profile, start: Profile): ReactNode {
    const { functions, samples, knots } = own;
    const split = 0.62 * height;
    const points = functions.map(({ point }, k) =>
      held?.of === own && held.k === k ? held.point : point,
    );
    const { scale, pixelOf } = frameOf(
      [start, target ?? start].flatMap((each) => each.functions.map(({ point }) => point)),
      width,
      split,
    );
    const curve = curveOf(own, points).map(pixelOf);
    const plot = (s: number, value: number): Pair<number> => [
      MARGIN + s * (width - 2 * MARGIN),
      height - MARGIN - value * (height - split - MARGIN - 26),
    ];
    const refs = functions.map(({ corner }) => ({ kind: 'function', level: 0, corner }) as const);
    const chosen = refs.findIndex((ref) => sameJson(ref, selection));
    const moved = (k: number, dx: number, dy: number): ControlPoint => {
      const [[x, y, z, w], [left, top]] = [functions[k].point, pixelOf(functions[k].point)];
      const inside = (shift: number, from: number, most: number): number =>
        Math.max(12, Math.min(most - 12, from + shift)) - from;
      return [x + inside(dx, left, width) / scale, y - inside(dy, top, split) / scale, z, w];
    };
    const commit = (k: number, point: ControlPoint): unknown =>
      editor.history.commit(() => ({ kind: 'point', id: functions[k].id, point }));
    const shiftOf = (event: PointerEvent, from: Pair<number>): [number, number] => {
      const [x, y] = pixelIn(element!, event);
      return [x - from[0], y - from[1]];
    };
    const handlers = (k: number): object => ({
      onPointerDown: (event: PointerEvent) => {
        editor.view.select(refs[k]);
        if (!canMove) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setHeld({ of: own, k, point: functions[k].point, from: pixelIn(element!, event) });
      },
      onPointerMove: (event: PointerEvent) =>
        held?.from &&
        held.k === k &&
        setHeld({ ...held, point: moved(k, ...shiftOf(event, held.from)) }),
      onPointerUp: (event: PointerEvent) => {
        if (!held?.from) return;
        const [dx, dy] = shiftOf(event, held.from);
        const isMoved = Math.hypot(dx, dy) > 2;
        if (isMoved) commit(k, moved(k, dx, dy));
        setHeld(isMoved ? { of: own, k, point: moved(k, dx, dy) } : undefined);
      },
      onPointerCancel: () => setHeld(undefined),
      onKeyDown: (event: KeyboardEvent) => {
        const arrow = ARROWS[event.key] as Pair<number> | undefined;
        if (event.key === 'Escape') setHeld(undefined);
        if (event.key === 'Enter' || event.key === ' ') editor.view.select(refs[k]);
        else if (arrow && canMove) commit(k, moved(k, 10 * arrow[0], -10 * arrow[1]));
        else return;
        event.preventDefault();
      },
    });
    const look = (k: number): string => `hue-${k % COLOURS}${k === chosen ? ' chosen' : ''}`;
    const at = place === undefined ? -1 : samples.findIndex((s) => s >= place);
    const follow = (event: PointerEvent): void => {
      const [x, y] = pixelIn(element!, event);
      setPlace(
        y > split ? Math.max(0, Math.min(1, (x - MARGIN) / (width - 2 * MARGIN))) : undefined,
      );
    };
    return (
      <svg
        width={width}
        height={height}
        onPointerMove={follow}
        onPointerLeave={() => setPlace(undefined)}
      >
        <text x={12} y={20}>
          The curve and its control points{target && '. Dashed: the target'}
        </text>
        <path className="curve-rule" d={`M0 ${split}H${width}`} />
        <text x={12} y={split + 18}>
          Their B-splines, over the knots
        </text>
        <path className="curve-polygon" d={pathOf(points.map(pixelOf))} />
        {target && <path className="curve-target" d={pathOf(curveOf(target).map(pixelOf))} />}
        {chosen >= 0 && (
          <path
            className={`curve-reach ${look(chosen)}`}
            d={pathOf(curve.filter((_, k) => functions[chosen].values[k] > 0))}
          />
        )}
        <path className="curve-line" d={pathOf(curve)} />
        {knots.map((knot) => {
          const [[x, y], [left, top]] = [plot(knot, 0), curve[samples.indexOf(knot)]];
          return (
            <g key={knot}>
              <path className="curve-rule" d={`M${x} ${y + 5}V${plot(0, 1)[1]}`} />
              <text x={x} y={y + 19} textAnchor="middle">
                {formatNumber(knot, 3)}
              </text>
              <circle className="curve-knot" cx={left} cy={top} r={3.5} />
            </g>
          );
        })}
        {functions.map(({ values, support }, k) => {
          const pixels = samples.flatMap((s, n) =>
            s >= support[0] && s <= support[1] ? [plot(s, values[n])] : [],
          );
          const [x, y] = pixels.reduce((top, own) => (own[1] < top[1] ? own : top));
          const ends = [plot(support[0], 0), ...pixels, plot(support[1], 0)];
          return (
            <g
              key={k}
              className={`curve-spline ${look(k)}`}
              onClick={() => editor.view.select(refs[k])}
            >
              <path d={pathOf(ends)} />
              <path d={pathOf(pixels)} />
              <text
                x={x + (x <= MARGIN ? 22 : x >= width - MARGIN ? -32 : 0)}
                y={y + 20}
                textAnchor="middle"
              >
                {k + 1}
              </text>
            </g>
          );
        })}
        {at >= 0 && (
          <g className="curve-probe">
            <path d={pathOf([plot(samples[at], 0), plot(samples[at], 1)])} />
            <circle cx={curve[at][0]} cy={curve[at][1]} r={6} />
            <text x={plot(samples[at], 0)[0] + 6} y={plot(0, 1)[1] + 12}>
              s = {samples[at].toFixed(2)}
            </text>
            {functions.map(({ values }, k) => {
              const [x, y] = pixelOf(points[k]);
              return (
                values[at] > 0.005 && (
                  <text key={k} x={x + 16} y={y + 4}>
                    × {values[at].toFixed(2)}
                  </text>
                )
              );
            })}
          </g>
        )}
        {points.map((point, k) => (
          <g
            key={k}
            className={`curve-point ${look(k)}`}
            data-moves={canMove}
            transform={`translate(${pixelOf(point).join(' ')})`}
            role="button"
            tabIndex={0}
            aria-label={`Control point ${k + 1}`}
            aria-pressed={k === chosen}
            {...handlers(k)}
          >
            <circle r={22} />
            <circle r={11} />
            <text y={4} textAnchor="middle">
              {k + 1}
            </text>
          </g>
        ))}
      </svg>
    );
  }

  return (
    <div ref={setElement} className="curve-view" role="group" aria-label="Curve view">
      <Styles />
      {profile && first && width > 0 && drawing(profile, first)}
    </div>
  );
}
