// One view of a basis for all checks: from the extraction, or else from local knot vectors.
import { rowLength } from '../../bspline/bernstein';
import { bernsteinRow } from '../../bspline/bspline';
import { perAxis } from '../../common/axis';
import { boxAt, rangeOf, type Box } from '../../common/box';
import { BoxIndex } from '../../common/boxIndex';
import type { Model } from '../../document/model';
import type { BasisKind, ExtractedElement } from '../../extraction/extraction';
import type { OnLevel } from '../../hierarchy/levelSequence';
import { KnotCache, type LocalKnots } from './knotCache';
import { sampleLevelOne, sampleLimit, sampleOf, type Sample } from './sampling';

/** A box on which each function is one polynomial. Its arrays are its own, and exactly as long. */
export interface Piece extends Omit<ExtractedElement, 'count' | 'patch' | 'degree'> {
  /** The knots of the functions of its own level that are non-zero on it, active or not. */
  readonly ownKnots: () => LocalKnots[];
}

export interface PiecewiseBasis {
  readonly functionCount: number;
  readonly pieceCount: number;
  readonly sample: Sample;
  readonly piece: (position: number) => Piece;
  /** The pieces that touch a box and whose own box is `wanted`. */
  readonly touching: (box: Box, wanted: (own: Box) => boolean) => Piece[];
  /** Of the function at a position in the basis, before any truncation. */
  readonly localKnots: (position: number) => LocalKnots;
}

export function piecewiseBasis(model: Model, kind: BasisKind = model.basis): PiecewiseBasis {
  return model.isSuitable ? fromExtraction(model, kind) : fromLocalKnots(model);
}

function fromExtraction(model: Model, kind: BasisKind): PiecewiseBasis {
  const extraction = model.extraction(kind);
  const { hierarchy, degree, elementCount, functionCount } = extraction;
  const knots = new KnotCache(hierarchy.sequence);
  const pieceOn = (element: OnLevel): Piece => {
    const { level, box, count, functions, operator, net } = extraction.elementOn(element);
    return {
      level,
      box,
      functions: functions.slice(0, count),
      operator: operator.slice(0, count * rowLength(degree)),
      net: net.slice(),
      ownKnots: () => knots.onElement(element),
    };
  };
  return {
    functionCount,
    pieceCount: elementCount,
    sample: sampleOf(elementCount, sampleLimit(degree), 'element'),
    piece: (position) => pieceOn(hierarchy.element(position)),
    touching: (box, wanted) => {
      const pieces: Piece[] = [];
      hierarchy.forEachActive(box, (level, id, own) => {
        if (wanted(own)) pieces.push(pieceOn({ level, id }));
      });
      return pieces;
    },
    localKnots: (position) => knots.ofFunction(hierarchy.function(position)),
  };
}

function fromLocalKnots(model: Model): PiecewiseBasis {
  const { blending } = model.topology;
  const { boxes, nets, degree } = model.onlyPatch.pieces;
  const index = new BoxIndex(boxes);
  const netLength = 4 * rowLength(degree);
  const piece = (position: number): Piece => {
    const box = boxAt(boxes, position);
    const ids = blending.overlapping(box);
    const knots = ids.map((id) => blending.localKnots(id));
    return {
      level: 0,
      box,
      functions: Int32Array.from(ids),
      operator: Float64Array.from(knots.flatMap((own) => rowOver(own, box))),
      net: nets.slice(position * netLength, (position + 1) * netLength),
      ownKnots: () => knots,
    };
  };
  return {
    functionCount: blending.count,
    pieceCount: boxes.length / 4,
    sample: sampleLevelOne(model),
    piece,
    touching: (box, wanted) =>
      index
        .touching(box)
        .filter((position) => wanted(boxAt(boxes, position)))
        .map(piece),
    localKnots: (id) => blending.localKnots(id),
  };
}

/** A function's Bernstein coefficients over a box that holds none of its knots. */
export function rowOver(knots: LocalKnots, box: Box): number[] {
  const [alongS, alongT] = perAxis((axis) => {
    const row = new Float64Array(knots[axis].length - 1);
    bernsteinRow(knots[axis], 0, row.length - 1, ...rangeOf(box, axis), row, 0);
    return row;
  });
  const row: number[] = [];
  for (const t of alongT) for (const s of alongS) row.push(s * t);
  return row;
}
