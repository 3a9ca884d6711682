import { rowLength } from '../../kernel/bspline/bernstein';
import type { Model } from '../../kernel/document/model';
import { elementsInOrder } from './extractionData';
import { truncatedControlPoints } from './nodes';

/** In the order of a box's four numbers. */
const SIDES = ['LEFT', 'RIGHT', 'BOTTOM', 'TOP'];

/** The Bézier extraction format of Rhino's T-splines. Ids count from 0. */
export function* igaLines(model: Model): Generator<string> {
  const extraction = model.extraction('truncated');
  const size = rowLength(extraction.degree);
  const isPlanar = model.net.points.every((value, at) => at % 4 !== 2 || value === 0);
  yield `type ${isPlanar ? 'plane' : 'surface'}`;
  yield `nodeN ${extraction.functionCount}`;
  yield `elemN ${extraction.elementCount}`;
  for (const point of truncatedControlPoints(model)) yield `node ${point.join(' ')}`;

  const onSides = SIDES.map((): number[] => []);
  let element = 0;
  for (const { box, count, functions, operator } of elementsInOrder(extraction)) {
    yield `belem ${count} ${extraction.degree.join(' ')}`;
    yield functions.subarray(0, count).join(' ');
    for (let at = 0; at < count * size; at += size)
      yield operator.subarray(at, at + size).join(' ');
    for (let side = 0; side < 4; side++) if (box[side] === side % 2) onSides[side].push(element);
    element++;
  }
  for (const [side, name] of SIDES.entries()) {
    const members = onSides[side].map((id) => `${id} ${name}`);
    yield `set ${members.length} side ${name.toLowerCase()} ${members.join(' ')}`;
  }
}
