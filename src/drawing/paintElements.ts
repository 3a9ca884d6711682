import type { ElementPicture } from '../pictures/elementPicture';
import { CLEAR, withOpacity, type Marker } from './painter';
import { edgeOn, levelColours } from './palette';
import type { Sheet } from './sheet';

/** In pixels. A longer line would be less exact than the layout. */
const LARGEST_ON_LINE = 1e4;

export function paintElements(
  sheet: Sheet,
  { boxes, firstChild, firstNodes, deepest }: ElementPicture,
): void {
  const colours = levelColours(sheet.palette, firstNodes.length - 1);
  const { finest } = sheet.painter;
  const edges = colours.map(edgeOn);
  const faintEdges = edges.map((edge) => withOpacity(edge, 0.2));
  const { layout } = sheet;
  // Under an element that lies in one knot span, pixels follow from its own by a line for each axis.
  const line = new Float64Array(6);
  const paint = (first: number, end: number, isOnLine: boolean): void => {
    for (let node = first; node < end; node++) {
      // prettier-ignore
      const s0 = boxes[4 * node], s1 = boxes[4 * node + 1], t0 = boxes[4 * node + 2], t1 = boxes[4 * node + 3];
      const left = isOnLine ? line[0] + (s0 - line[1]) * line[2] : sheet.pixelOfParameter(0, s0);
      const right = isOnLine
        ? line[0] + (s1 - line[1]) * line[2]
        : sheet.pixelOfParameter(0, s1, true);
      const bottom = isOnLine ? line[3] + (t0 - line[4]) * line[5] : sheet.pixelOfParameter(1, t0);
      const top = isOnLine
        ? line[3] + (t1 - line[4]) * line[5]
        : sheet.pixelOfParameter(1, t1, true);
      const size = Math.max(right - left, bottom - top);
      const level = deepest[node];
      if (size < finest || firstChild[node] === firstChild[node + 1]) {
        const edge = size > 7 ? edges[level] : size > 0.55 * finest ? faintEdges[level] : CLEAR;
        sheet.rect(left, right, bottom, top, colours[level], edge);
      } else if (sheet.shows(left, right, bottom, top)) {
        const starts =
          !isOnLine &&
          size < LARGEST_ON_LINE &&
          layout.isEven(0, s0, s1) &&
          layout.isEven(1, t0, t1);
        if (starts)
          line.set([left, s0, (right - left) / (s1 - s0), bottom, t0, (top - bottom) / (t1 - t0)]);
        paint(firstChild[node], firstChild[node + 1], isOnLine || starts);
      }
    }
  };
  paint(0, firstNodes[1], false);
}

/** Markers that shrink with level, from `firstLevel` on. Those that would land on one pixel are drawn once. */
export function paintFunctionPoints(
  sheet: Sheet,
  points: Float64Array,
  firstFunctions: readonly number[],
  firstLevel: number,
  largest: Marker,
): void {
  const [width, height] = sheet.viewport.size.map(Math.ceil);
  const taken = new Uint8Array(((width >> 1) + 1) * ((height >> 1) + 1));
  for (let level = firstLevel; level < firstFunctions.length - 1; level++) {
    if (sheet.spacing / 2 ** level < 0.1 * sheet.painter.finest) break;
    // Zooming in far enough to spread a level out also gives its markers room to grow.
    const radius = Math.max(
      0.7,
      largest.radius * 0.7 ** level,
      Math.min(2.6, sheet.spacing / 2 ** level / 9),
    );
    // Where they crowd, they fade rather than hide the colour of their level.
    const crowding = Math.min(1, Math.max(0.2, sheet.spacing / 2 ** level / 7));
    const marker = { ...largest, radius, fill: withOpacity(largest.fill, crowding) };
    for (let id = firstFunctions[level]; id < firstFunctions[level + 1]; id++) {
      const x = sheet.pixelOfParameter(0, points[2 * id]);
      const y = sheet.pixelOfParameter(1, points[2 * id + 1]);
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const slot = (y >> 1) * ((width >> 1) + 1) + (x >> 1);
      if (!taken[slot]) sheet.painter.marker(x, y, marker);
      taken[slot] = 1;
    }
  }
}
