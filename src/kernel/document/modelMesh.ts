// A model as a Bézier mesh.
import type { BasisKind, FunctionOrigin, PlacedMesh } from '../bezier/bezierMesh';
import { perAxis, type Pair } from '../common/axis';
import { SIDES } from '../common/sides';
import { PatchedMesh, type PatchElements } from '../extraction/patchedMesh';
import type { Model } from './model';
import type { Patch } from './patch';
import { elementsOfPieces } from './surfacePieces';

export function meshOfModel(model: Model, basis: BasisKind): PlacedMesh {
  const { dofs, isSuitable } = model;
  const patches = model.patches.map((patch): PatchElements => {
    const functions = { numbers: dofs.numbersOf(patch.index), meetsItself: meetsItself(patch) };
    if (!isSuitable) return elementsOfPieces(patch, functions);
    const { hierarchy } = patch;
    return {
      mesh: patch.mesh,
      count: hierarchy.elementCount,
      levels: hierarchy.elementLevels,
      meetsItself: functions.meetsItself,
      boxes: () => hierarchy.boxes(),
      open: () => patch.extraction(basis, functions.numbers),
    };
  });
  return new PatchedMesh(patches, model.joins, {
    count: dofs.count,
    basis: isSuitable ? basis : undefined,
    originOf: (number) => originOf(model, number),
    supportStarts: isSuitable ? () => supportStarts(model) : undefined,
  });
}

export function meshOfSurface(model: Model): PlacedMesh {
  const patches = model.patches.map((patch) => elementsOfPieces(patch));
  return new PatchedMesh(patches, model.joins, {
    count: 0,
    originOf: () => ({ level: 0, parts: [] }),
  });
}

function originOf({ patches, dofs, isSuitable }: Model, number: number): FunctionOrigin {
  let level = 0;
  const parts = dofs.partsOf(number).map(({ patch, position }) => {
    if (!isSuitable) return { patch, knots: patches[patch].topology.blending.localKnots(position) };
    const { hierarchy } = patches[patch];
    const own = hierarchy.function(position);
    level = own.level;
    return { patch, knots: hierarchy.sequence.level(level).functions.localKnots(own.id) };
  });
  return { level, parts };
}

function supportStarts({ patches, dofs }: Model): Pair<Float64Array> {
  return perAxis((axis) => {
    const starts = new Float64Array(dofs.count);
    for (const { hierarchy, index } of patches.toReversed()) {
      const numbers = dofs.numbersOf(index);
      hierarchy.levels.forEach(({ active, firstPosition }, level) => {
        const { functions } = hierarchy.sequence.level(level);
        const knots = functions.factors[axis].knots.data;
        for (let k = 0, position = firstPosition; k < active.length; k++, position++)
          starts[numbers?.[position] ?? position] =
            index + knots[functions.offset(active[k], axis)];
      });
    }
    return starts;
  });
}

/** True when two parts of a level-1 function overlap. Those of finer ones can only if they do. */
function meetsItself({ model, index, topology: { blending } }: Patch): boolean {
  const sides = SIDES.filter((side) => model.joins.seamAt(index, side));
  if (sides.length < 2) return false;
  const numbers = model.controlPoints.numbersOf(index)!;
  const ids = new Set(sides.flatMap((side) => blending.onSide(side)));
  if (new Set([...ids].map((id) => numbers[id])).size === ids.size) return false;
  return [...ids].some((id) =>
    blending
      .overlapping(blending.support(id))
      .some((other) => other !== id && numbers[other] === numbers[id]),
  );
}
