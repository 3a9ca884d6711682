import type { PlacedElement } from '../bezier/bezierMesh';
import { rowLength, samplingMap } from '../bspline/bernstein';
import { gaussRule } from '../bspline/gauss';
import { perAxis, type Pair } from '../common/axis';
import { boxAt, localOf, type Box } from '../common/box';
import { writeProduct } from '../common/matrixProduct';
import { withTruncatedMoves } from '../document/handles';
import type { Model } from '../document/model';
import { termsOfDetails } from '../document/patch';
import { polynomialPieces } from '../space/pieces';
import type { Terms } from '../space/surface';
import { termNets } from '../space/termNets';
import { Factorisation } from '../sparse/factorisation';
import { MatrixBuilder } from '../sparse/matrixBuilder';
import type { Details } from './carryDetails';

/** Adds to the surface what comes nearest to these details, in least squares by the truncated functions on them. */
export function fitDetails(model: Model, lost: Details): { model: Model; patches: Set<number> } {
  const mesh = model.bezierMesh('truncated');
  const elementsOf = (patch: number): number[] =>
    Array.from(
      { length: model.patches[patch].hierarchy.elementCount },
      (_, k) => mesh.patchStarts[patch] + k,
    );
  const loads = new Map<number, Float64Array>();
  lost.forEach((details, patch) => {
    if (details.length === 0) return;
    const terms = termsOfDetails(details);
    const boxes = model.patches[patch].hierarchy.boxes();
    elementsOf(patch).forEach((position, k) => {
      if (terms.blending.overlapping(boxAt(boxes, k)).length > 0)
        addLoads(mesh.element(position), terms, loads);
    });
  });

  const numbers = [...loads.keys()];
  const unknownOf = new Int32Array(mesh.functionCount).fill(-1);
  numbers.forEach((number, unknown) => (unknownOf[number] = unknown));
  const patches = new Set(
    numbers.flatMap((number) => model.dofs.partsOf(number).map(({ patch }) => patch)),
  );
  const builder = new MatrixBuilder(numbers.length, true);
  for (const position of [...patches].flatMap(elementsOf)) {
    const element = mesh.element(position);
    const { count, functions, degree, box } = element;
    const unknowns = functions.subarray(0, count).map((number) => unknownOf[number]);
    if (unknowns.every((unknown) => unknown < 0)) continue;
    const { values, weights } = sampled(element, box, degree);
    const block = new Float64Array(count * count);
    const weighted = values.map((value, at) => value * weights[at % weights.length]);
    writeProduct(values, weighted, count, count, weights.length, block);
    builder.add(unknowns, count, block);
  }

  const factors = new Factorisation(builder.finish(), { isSemidefinite: true });
  const coefficients = new Float64Array(3 * mesh.functionCount);
  for (let k = 0; k < 3; k++) {
    const solution = factors.solve(Float64Array.from(loads.values(), (load) => load[k]));
    numbers.forEach((number, unknown) => (coefficients[3 * number + k] = solution[unknown]));
  }
  return { model: withTruncatedMoves(model, coefficients), patches };
}

/** Adds the integrals of the terms against the element's functions. */
function addLoads(element: PlacedElement, terms: Terms, loads: Map<number, Float64Array>): void {
  const { boxes } = polynomialPieces(Float64Array.from(element.box), [terms.blending]);
  const { degree, nets } = termNets([terms], boxes);
  const highest = perAxis((axis) => Math.max(degree[axis], element.degree[axis]));
  for (let piece = 0; 4 * piece < boxes.length; piece++) {
    const { values, weights, points } = sampled(element, boxAt(boxes, piece), highest);
    const wanted = new Float64Array(3 * weights.length);
    samplingMap(degree, points).apply(nets, 3, wanted, 4 * rowLength(degree) * piece);
    for (let row = 0; row < element.count; row++) {
      const load = loads.get(element.functions[row]) ?? new Float64Array(3);
      loads.set(element.functions[row], load);
      wanted.forEach((value, at) => {
        const point = at % weights.length;
        load[Math.floor(at / weights.length)] +=
          value * weights[point] * values[row * weights.length + point];
      });
    }
  }
}

/** The element's functions at the Gauss points of a part of it, for products of polynomials of this degree. */
function sampled(
  { box, degree, operator, count }: PlacedElement,
  part: Box,
  highest: Pair<number>,
): { values: Float64Array; weights: Float64Array; points: Pair<Float64Array> } {
  const [s, t] = perAxis((axis) => gaussRule(highest[axis] + 1));
  const [low, high] = [0, 1].map((end) => localOf(box, [part[end], part[2 + end]]));
  const local = perAxis((axis) =>
    [s, t][axis].points.map((x) => low[axis] + x * (high[axis] - low[axis])),
  );
  const area = (part[1] - part[0]) * (part[3] - part[2]);
  const weights = Float64Array.from(
    [...t.weights].flatMap((b) => [...s.weights].map((a) => a * b * area)),
  );
  const values = new Float64Array(count * weights.length);
  samplingMap(degree, local).apply(operator, count, values);
  return { values, weights, points: [s.points, t.points] };
}
