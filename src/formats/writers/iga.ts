import { rowLength } from '../../kernel/bspline/bernstein';
import type { Model } from '../../kernel/document/model';
import { conformingElements } from './extractionData';
import { truncatedControlPoints } from '../../kernel/document/handles';
import { warnOfBasis, type Warn } from './writer';

/** In the order of a box's four numbers. */
const SIDES = ['LEFT', 'RIGHT', 'BOTTOM', 'TOP'];

/** The Bézier extraction format of Rhino's T-splines. Ids count from 0. */
export function* igaLines(model: Model, warn: Warn): Generator<string> {
  const extraction = model.extraction('truncated');
  warnOfBasis(model, warn);
  const size = rowLength(extraction.degree);
  const isPlanar = model.net.points.every((value, at) => at % 4 !== 2 || value === 0);
  yield `type ${isPlanar ? 'plane' : 'surface'}`;
  yield `nodeN ${extraction.functionCount}`;
  yield `elemN ${extraction.elementCount}`;
  for (const point of truncatedControlPoints(model)) yield `node ${point.join(' ')}`;

  // GeoPDEs cuts every `belem` line where the first one has its blanks.
  let most = 0;
  for (let position = 0; position < extraction.elementCount; position++) {
    most = Math.max(most, extraction.nodeAt(position).count);
  }
  const onSides = SIDES.map((): number[] => []);
  let element = 0;
  for (const { box, count, functions, operator } of conformingElements(extraction)) {
    yield `belem ${String(count).padStart(String(most).length, '0')} ${extraction.degree.join(' ')}`;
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
