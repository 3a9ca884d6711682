import { rowLength } from '../bspline/bernstein';
import { bernsteinRow } from '../bspline/bspline';
import { perAxis, type Pair } from '../common/axis';
import { boxAt, overlaps, rangeOf, type Box } from '../common/box';
import type { Model } from '../document/model';
import { surfacePatches } from '../document/surfacePatches';
import type { ExtractedElement } from '../extraction/extraction';

/** A box on which the surface and all functions are polynomials. Valid until the next one. */
export interface Piece extends ExtractedElement {
  /** The position of the element that it is, or on an unsuitable mesh is part of. */
  readonly element: number;
}

/** The extraction of any model, suitable or not, where it overlaps a window. */
export function* piecesOf(model: Model, window: Box): Generator<Piece> {
  if (model.isSuitable) {
    const { hierarchy } = model;
    const extraction = model.extraction();
    for (let element = 0; element < hierarchy.elementCount; element++) {
      const { level, id } = hierarchy.element(element);
      if (overlaps(hierarchy.sequence.level(level).box(id), window))
        yield { ...extraction.element(element), element };
    }
    return;
  }
  const { blending } = model.topology;
  const { boxes, nets, cellOf, degree } = surfacePatches(model);
  const size = rowLength(degree);
  for (let patch = 0; patch < cellOf.length; patch++) {
    const box = boxAt(boxes, patch);
    if (!overlaps(box, window)) continue;
    const functions = Int32Array.from(blending.overlapping(box));
    const operator = new Float64Array(functions.length * size);
    functions.forEach((id, row) => operator.set(rowOver(blending.localKnots(id), box), row * size));
    const net = nets.subarray(4 * size * patch, 4 * size * (patch + 1));
    yield {
      level: 0,
      box,
      count: functions.length,
      functions,
      operator,
      net,
      element: cellOf[patch],
    };
  }
}

/** The Bernstein row of one function over a box that none of its knot lines crosses. */
export function rowOver(knots: Pair<readonly number[]>, box: Box): Float64Array {
  const [s, t] = perAxis((axis) => {
    const row = new Float64Array(knots[axis].length - 1);
    bernsteinRow(knots[axis], 0, row.length - 1, ...rangeOf(box, axis), row, 0);
    return row;
  });
  return new Float64Array(s.length * t.length).map(
    (_, k) => s[k % s.length] * t[Math.floor(k / s.length)],
  );
}
