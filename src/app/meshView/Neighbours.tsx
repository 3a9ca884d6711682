import type { ReactNode } from 'react';
import { RULER, type Viewport } from '../../drawing/viewport';
import { perAxis } from '../../kernel/common/axis';
import { alongOf, axisOf, endOf, SIDE_NAMES, SIDES } from '../../kernel/common/sides';
import { useEditor } from '../editor/context';
import { sideName } from '../editor/patchNames';
import type { Picture } from '../workers/picture';

/** In pixels: the side itself stays clear, since its functions are anchored on it. */
const INSETS = [
  [17, 0],
  [-17, 0],
  [0, -17],
  [0, 17],
];

/** At the middle of what is seen of each joined side, a button for each patch beyond it. */
export function Neighbours({
  picture: { document, neighbours },
  viewport,
}: {
  picture: Picture;
  viewport: Viewport;
}): ReactNode {
  const { view } = useEditor();
  const { visible, size } = viewport;
  return SIDES.map((side) => {
    const [axis, along] = [axisOf(side), alongOf(side)];
    const [low, high] = [Math.max(0, visible[2 * along]), Math.min(1, visible[2 * along + 1])];
    const [x, y] = perAxis((own) =>
      viewport.pixel(own, own === axis ? endOf(side) : (low + high) / 2),
    );
    const isSeen = x >= RULER[0] && x <= size[0] && y >= 0 && y <= size[1] - RULER[1];
    if (neighbours[side].length === 0 || !isSeen || low >= high) return null;
    return (
      <div
        key={side}
        className={`neighbours ${SIDE_NAMES[side]}`}
        style={{ left: x + INSETS[side][0], top: y + INSETS[side][1] }}
      >
        {neighbours[side].map((other, k) => (
          <button
            key={k}
            type="button"
            title={`Joined to ${sideName(document, other)}`}
            aria-label={`Across the ${SIDE_NAMES[side]} side: ${sideName(document, other)}`}
            onClick={() => view.showPatch(other.patch)}
          >
            {other.patch + 1} {SIDE_NAMES[other.side]}
          </button>
        ))}
      </div>
    );
  });
}
