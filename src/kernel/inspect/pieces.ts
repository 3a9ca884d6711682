import type { PlacedElement } from '../bezier/bezierMesh';
import { bernsteinRow } from '../bspline/bspline';
import { perAxis, type Pair } from '../common/axis';
import { boxAt, overlaps, rangeOf, type Box } from '../common/box';
import type { Patch } from '../document/patch';
import { elementsOfPieces } from '../document/surfacePieces';

/** A box on which the surface and all functions are polynomials. Valid until the next one. */
export interface Piece extends PlacedElement {
  /** The position of the element that it is, or on an unsuitable mesh is part of. */
  readonly element: number;
}

/** The extraction of any patch, suitable or not, where it overlaps a window. */
export function* piecesOf(patch: Patch, window: Box): Generator<Piece> {
  const { boxes, cellOf } = patch.hasLevels ? { boxes: patch.hierarchy.boxes() } : patch.pieces;
  const source = cellOf
    ? elementsOfPieces(patch, { meetsItself: false }).open()
    : patch.extraction();
  for (let position = 0; 4 * position < boxes.length; position++) {
    if (overlaps(boxAt(boxes, position), window))
      yield { ...source.element(position), element: cellOf?.[position] ?? position };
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
