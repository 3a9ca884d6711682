import { across, AXES, oriented, perAxis } from '../../kernel/common/axis';
import { alongOf, axisOf, endOf, SIDES } from '../../kernel/common/sides';
import { countUpTo, distinctAscending } from '../../kernel/common/sorted';
import { formatCount } from '../../kernel/common/words';
import { handleOf } from '../../kernel/document/handles';
import type { Model } from '../../kernel/document/model';
import type { Patch } from '../../kernel/document/patch';
import { tensorSurfaces, type TensorSurface } from '../../kernel/document/tensorSurfaces';
import { boxesOfHierarchy } from '../../kernel/hierarchy/refinedBoxes';
import { cartesian } from '../../kernel/space/surface';
import type { Join } from '../../kernel/tmesh/joins';
import { lastIndex } from '../../kernel/tmesh/mesh';
import { dimensionOf, isRational, isRefined, warnOfUnit } from './nurbs';
import type { Warn } from './subject';

/** With `boxes` it is a THB-spline, and the knots are those of its first level. */
interface Geometry extends Omit<TensorSurface, 'counts'> {
  readonly boxes?: string[];
}

/** The patches have the ids 1, 2 and so on, and the whole has 0. */
export function* gismoLines(model: Model, warn: Warn): Generator<string> {
  const { patches, joins } = model;
  const geometries = patches.map(
    (patch): Geometry => hierarchical(patch) ?? tensorSurfaces(patch, 'whole')[0],
  );
  const flattened = patches.filter(
    (patch) => isRefined(patch) && !geometries[patch.index].boxes,
  ).length;
  if (flattened > 0) {
    const which = patches.length > 1 ? ` in ${formatCount(flattened)} of the patches` : '';
    warn(
      `The file holds the exact surface, but not its levels of refinement${which}: G+Smo's levels need a full grid with equal weights.`,
    );
  }
  warnOfUnit(model, 'G+Smo XML', warn);

  const dimension = dimensionOf(geometries);
  yield* ['<?xml version="1.0" encoding="UTF-8"?>', '<xml>'];
  for (const [k, geometry] of geometries.entries())
    yield* geometryLines(geometry, k + 1, dimension);
  yield ' <MultiPatch parDim="2" id="0">';
  yield `  <patches type="id_range">1 ${patches.length}</patches>`;
  if (joins.list.length > 0)
    yield* ['  <interfaces>', ...joins.list.map(interfaceLine), '  </interfaces>'];
  const free = patches.flatMap(({ index }) =>
    SIDES.filter((side) => !joins.seamAt(index, side)).map((side) => `${index + 1} ${side + 1}`),
  );
  if (free.length > 0) yield* ['  <boundary>', ...free, '  </boundary>'];
  yield* [' </MultiPatch>', '</xml>'];
}

/** Over a full grid each level halves every span, as G+Smo's do. */
function hierarchical(patch: Patch): Geometry | undefined {
  const { degree, knots, lines } = patch.mesh;
  const isGrid = AXES.every((axis) =>
    knots[axis].every((_, line) =>
      lines[axis].covers(line, 0, lastIndex(patch.mesh, across(axis))),
    ),
  );
  const { points } = patch.net;
  const isPolynomial = points.every((value, at) => at % 4 < 3 || value === points[3]);
  if (!patch.hasLevels || !isRefined(patch) || !isGrid || !isPolynomial) return undefined;

  // G+Smo chooses each patch's functions without regard to its neighbours.
  const hierarchy = patch.hierarchyAlone();
  const handles = hierarchy.levels.flatMap(({ active }, level) =>
    [...active].flatMap((id) => handleOf(patch, { level, id })),
  );
  const boxes = boxesOfHierarchy(hierarchy).flatMap((list, parent) => {
    const distinct = patch.sequence.wholeLevel(parent + 1).mesh.knots.map(distinctAscending);
    return list.map((box) => {
      const corners = [0, 2, 1, 3].map((side) => countUpTo(distinct[side >> 1], box[side]) - 1);
      return `<box level="${parent + 1}">${corners.join(' ')}</box>`;
    });
  });
  return { degree, knots: perAxis((axis) => [...knots[axis]]), points: cartesian(handles), boxes };
}

function* geometryLines(geometry: Geometry, id: number, dimension: number): Generator<string> {
  const { degree, knots, points, boxes } = geometry;
  const kind = boxes ? 'THBSpline' : isRational(geometry) ? 'TensorNurbs' : 'TensorBSpline';
  const isWrapped = kind !== 'TensorBSpline';
  yield ` <Geometry type="${kind}2" id="${id}">`;
  if (isWrapped) yield `  <Basis type="${kind}Basis2">`;
  yield '   <Basis type="TensorBSplineBasis2">';
  for (const axis of AXES) {
    yield `    <Basis type="BSplineBasis" index="${axis}">`;
    yield `     <KnotVector degree="${degree[axis]}">${knots[axis].join(' ')}</KnotVector>`;
    yield '    </Basis>';
  }
  yield '   </Basis>';
  for (const box of boxes ?? []) yield `   ${box}`;
  if (kind === 'TensorNurbs')
    yield `   <weights>${points.map((point) => point[3]).join(' ')}</weights>`;
  if (isWrapped) yield '  </Basis>';
  yield `  <coefs geoDim="${dimension}">`;
  for (const point of points) yield point.slice(0, dimension).join(' ');
  yield* ['  </coefs>', ' </Geometry>'];
}

/** Both sides; where the first patch's u and v go in the second; and whether each keeps its sense. */
function interfaceLine({ sides: [a, b], reversed }: Join): string {
  const directions = oriented(axisOf(a.side), axisOf(b.side), alongOf(b.side));
  const senses = oriented(axisOf(a.side), endOf(a.side) !== endOf(b.side), !reversed);
  return [
    a.patch + 1,
    a.side + 1,
    b.patch + 1,
    b.side + 1,
    ...directions,
    ...senses.map(Number),
  ].join(' ');
}
