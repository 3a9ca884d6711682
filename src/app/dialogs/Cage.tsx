import { useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { ControlCage, Obstacle } from '../../formats/readers/tsm/cage';
import type { Pair } from '../../kernel/common/axis';
import { counted } from '../../kernel/common/words';
import type { RefusedCage } from '../../worker/files';
import { Modal } from '../controls/Modal';

const KEY_TURNS: Partial<Record<string, Pair<number>>> = {
  ArrowLeft: [-15, 0],
  ArrowRight: [15, 0],
  ArrowUp: [0, -15],
  ArrowDown: [0, 15],
};

/** Paths about the origin, so that no kind is told by its colour alone. */
const SIGNS: Record<Obstacle, string> = {
  'star point': 'm0 -8l2 6h6l-5 4l2 6l-5 -4l-5 4l2 -6l-5 -4h6z',
  'convex corner': 'm-5 -5h10v10h-10z',
  'concave corner': 'm0 -7l7 12h-14z',
  hole: 'm-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0',
  seam: 'm0 -5l5 5l-5 5l-5 -5z',
  crease: 'm0 5l5 -9h-10z',
};

/** The points seen from a direction, fitted into 800 by 440 about the origin. */
function project({ points }: ControlCage, [turn, tilt]: Pair<number>): string[] {
  const [a, b] = [turn / 100, tilt / 100];
  const seen = points.map(([x, y, z]) => [
    x * Math.cos(a) - y * Math.sin(a),
    -z * Math.cos(b) - (x * Math.sin(a) + y * Math.cos(a)) * Math.sin(b),
  ]);
  const [[left, right], [top, bottom]] = [0, 1].map((k) =>
    seen.reduce(
      ([low, high], own) => [Math.min(low, own[k]), Math.max(high, own[k])],
      [Infinity, -Infinity],
    ),
  );
  const scale = 1 / (Math.max((right - left) / 770, (bottom - top) / 410) || 1);
  return seen.map(
    ([x, y]) =>
      `${(scale * (x - (left + right) / 2)).toFixed(1)} ${(scale * (y - (top + bottom) / 2)).toFixed(1)}`,
  );
}

/** A T-spline that is no four-sided patch: its control cage, with what stands in the way. */
export function Cage({ name, message, cage }: RefusedCage): ReactNode {
  const [angles, setAngles] = useState<Pair<number>>([-50, 60]);
  const at = useMemo(() => project(cage, angles), [cage, angles]);
  const turn = ([x, y]: Pair<number>): void => setAngles(([a, b]) => [a + x, b + y]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_TURNS[event.key];
    if (!step) return;
    event.preventDefault();
    turn(step);
  };
  const kinds = [...new Set(cage.marks.map(({ kind }) => kind))];
  const lines = cage.marks.map(
    ({ kind, points }) => `M${points.map((k) => at[k]).join('L')}${kind === 'hole' ? 'Z' : ''}`,
  );
  const signs = cage.marks.flatMap(({ kind, points }) =>
    points.map((k) => `M${at[k]}${SIGNS[kind]}`),
  );
  return (
    <Modal title={`${name} is not one four-sided patch`} size="large">
      <p role="alert">{message}</p>
      <svg
        className="cage"
        viewBox="-400 -220 800 440"
        role="application"
        aria-label="Control cage"
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={(event) => event.buttons > 0 && turn([event.movementX, event.movementY])}
      >
        <path d={cage.edges.map(([from, to]) => `M${at[from]}L${at[to]}`).join('')} />
        <path className="marked-line" d={lines.join('')} />
        <path className="marked" d={signs.join('')} />
      </svg>
      <ul className="cage-key" aria-label="Legend">
        {kinds.map((kind) => (
          <li key={kind}>
            <svg width={18} height={18} viewBox="-9 -9 18 18" aria-hidden="true">
              <path className="marked" d={`M0 0${SIGNS[kind]}`} />
            </svg>
            {counted(cage.marks.filter((mark) => mark.kind === kind).length, kind)}
          </li>
        ))}
        <li className="note">Drag, or use the arrow keys, to turn it.</li>
      </ul>
    </Modal>
  );
}
