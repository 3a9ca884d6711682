// Cuts patches in two along a line. A join needs whole sides, so the cut runs on through the strip.
import { across, AXES, AXIS_NAMES, oriented, perAxis, type Axis, type Pair } from '../common/axis';
import { boxOf, clipped, overlaps, rangeOf, UNIT_BOX, type Box } from '../common/box';
import { HastsError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { axisOf, endOf, sideAt } from '../common/sides';
import { distinctAscending } from '../common/sorted';
import { counted, formatCount, formatNumber } from '../common/words';
import { withFields, type PatchFields } from '../document/document';
import type { Model } from '../document/model';
import type { Patch } from '../document/patch';
import { fieldsOfJoin } from '../document/patches';
import { holdTerms } from '../space/holdShape';
import { functionsOfKnots } from '../space/knotFunctions';
import type { Terms } from '../space/surface';
import { Joins, type Join, type PatchSide } from '../tmesh/joins';
import { KNOT_TOLERANCE } from '../tmesh/knotEdits';
import { matchKnots, stripOf } from '../tmesh/matchSides';
import { buildMesh, type TMesh } from '../tmesh/mesh';
import { rebuild } from './rebuild';
import type { Changed } from './report';
import { onSurface, settle } from './settle';
import { withConditionsMoved } from './sideConditions';

export function splitPatch(model: Model, patch: number, axis: Axis, value: number): Changed {
  model.checkSuitable('cannot be split');
  const cuts = cutsOf(model, patch, axis, value);
  // A patch's first part keeps its number, and the others go to the end.
  const parts = model.patches.map((own) => ({ own, box: UNIT_BOX }));
  const numbers = cuts.map(([s, t], index) =>
    t.slice(1).map((top, j) =>
      s.slice(1).map((right, i) => {
        const number = i + j === 0 ? index : parts.length;
        parts[number] = { own: model.patches[index], box: [s[i], right, t[j], top] };
        return number;
      }),
    ),
  );
  if (parts.length > LIMITS.patches)
    throw new HastsError(`A model may have ${formatCount(LIMITS.patches)} patches.`);
  const partsOn = ({ patch: index, side }: PatchSide): PatchSide[] =>
    (axisOf(side) === 0
      ? numbers[index].map((row) => row.at(-endOf(side))!)
      : numbers[index].at(-endOf(side))!
    ).map((number) => ({ patch: number, side }));
  const joins = new Joins([...outerJoins(model, partsOn), ...numbers.flatMap(innerJoins)]);

  const cut = [...parts.keys()].filter((k) => parts[k].box.some((x, side) => x !== UNIT_BOX[side]));
  const meshes = parts.map(({ own, box }, k) =>
    cut.includes(k) ? meshOver(own.mesh, box) : own.mesh,
  );
  const changed = [...cut, ...matchKnots(meshes, joins, cut).keys()];
  const shaped = settle(meshes, joins, changed, (k, mesh) =>
    onSurface(holdTerms([termsOver(parts[k].own.net, parts[k].box)], mesh)),
  );
  const conditions = withConditionsMoved(model, partsOn);
  const { model: next, report } = rebuild(conditions.model, {
    patches: parts.map(({ own, box }, k) =>
      cut.includes(k) ? fieldsOver(own, box, numbers[own.index].flat().indexOf(k)) : own.fields,
    ),
    shaped,
    joins: joins.list.map(fieldsOfJoin),
    details: 'absorb',
    isRenumbered: true,
  });
  const others = numbers.filter((own) => own.flat().length > 1).length - 1;
  const notes =
    others > 0
      ? [
          `The line runs on across joins, so it split ${counted(others, 'other patch', 'other patches')} too.`,
        ]
      : [];
  return { model: next, report: { notes: [...notes, ...(report.notes ?? [])] } };
}

/** For each patch and axis: 0, the values to cut at, and 1. */
function cutsOf(model: Model, patch: number, axis: Axis, value: number): Pair<number[]>[] {
  const place = `${AXIS_NAMES[axis]} = ${formatNumber(value)}`;
  if (!(value > KNOT_TOLERANCE && value < 1 - KNOT_TOLERANCE))
    throw new HastsError(`A patch cannot be split at ${place}: the line must lie inside it.`);
  const cuts = model.patches.map(() => perAxis(() => [0, 1]));
  for (const member of stripOf(model.joins, patch, axis)) {
    const { knots, degree } = model.patches[member.patch].mesh;
    const wanted = member.reversed ? 1 - value : value;
    const isNear = (x: number): boolean => Math.abs(x - wanted) <= KNOT_TOLERANCE;
    const copies = knots[member.axis].filter(isNear);
    if (copies.length > degree[member.axis])
      throw new HastsError(
        `The surface may be open along ${place}, where the knot occurs ${copies.length} times. Remove one of them first.`,
      );
    const own = cuts[member.patch][member.axis];
    if (!own.some(isNear)) own.push(copies[0] ?? wanted);
  }
  return cuts.map((own) => perAxis((side) => distinctAscending(own[side])));
}

function outerJoins(model: Model, partsOn: (side: PatchSide) => PatchSide[]): Join[] {
  return model.joins.list.flatMap(({ sides, reversed }) => {
    const [first, second] = sides.map(partsOn);
    if (reversed) second.reverse();
    return first.map((own, k): Join => ({ sides: [own, second[k]], reversed }));
  });
}

function innerJoins(numbers: number[][]): Join[] {
  return numbers.flatMap((row, j) =>
    row.flatMap((patch, i) =>
      AXES.flatMap((axis): Join[] => {
        const [di, dj] = oriented(axis, 1, 0);
        const next = numbers[j + dj]?.[i + di];
        if (next === undefined) return [];
        return [
          {
            sides: [
              { patch, side: sideAt(axis, 1) },
              { patch: next, side: sideAt(axis, 0) },
            ],
            reversed: false,
          },
        ];
      }),
    ),
  );
}

/** A parameter of the whole patch, in the part's own. */
function within(box: Box, axis: Axis, x: number): number {
  const [low, high] = rangeOf(box, axis);
  return (x - low) / (high - low);
}

function meshOver(mesh: TMesh, box: Box): TMesh {
  const inner = perAxis((axis) =>
    [...mesh.knots[axis].keys()].filter(
      (k) => box[2 * axis] < mesh.knots[axis][k] && mesh.knots[axis][k] < box[2 * axis + 1],
    ),
  );
  const knots = perAxis((axis) => {
    const ends = Array<number>(mesh.degree[axis] + 1);
    return Float64Array.from([
      ...ends.fill(0),
      ...inner[axis].map((k) => within(box, axis, mesh.knots[axis][k])),
      ...ends.fill(1),
    ]);
  });
  const indexOf = (axis: Axis, index: number): number => {
    if (mesh.knots[axis][index] <= box[2 * axis]) return 0;
    if (mesh.knots[axis][index] >= box[2 * axis + 1]) return knots[axis].length - 1;
    return index - inner[axis][0] + mesh.degree[axis] + 1;
  };
  return buildMesh(mesh.degree, knots, (axis, add) => {
    for (const line of inner[axis]) {
      for (const ends of mesh.lines[axis].segmentsOf(line)) {
        const [from, to] = ends.map((end) => indexOf(across(axis), end));
        if (from < to) add(indexOf(axis, line), from, to);
      }
    }
  });
}

function termsOver({ blending, points }: Terms, box: Box): Terms {
  const ids = blending.overlapping(box);
  const knots = ids.map((id) =>
    perAxis((axis) => blending.localKnots(id)[axis].map((x) => within(box, axis, x))),
  );
  return {
    blending: functionsOfKnots(blending.degree, knots),
    points: Float64Array.from(ids.flatMap((id) => [...points.subarray(4 * id, 4 * id + 4)])),
  };
}

/** The fields that do not follow from the mesh. The details' knots may reach outside the part. */
function fieldsOver({ fields, detailTerms }: Patch, box: Box, place: number): PatchFields {
  const scaled = (own: Box): Box =>
    boxOf(perAxis((axis) => perAxis((end) => within(box, axis, own[2 * axis + end]))));
  const details = detailTerms?.blending.overlapping(box).map((k) => {
    const own = fields.details![k];
    const [s, t] = perAxis((axis) => own.knots[AXIS_NAMES[axis]].map((x) => within(box, axis, x)));
    return { ...own, knots: { s, t } };
  });
  return withFields(fields, {
    name: fields.name && `${fields.name} ${place + 1}`,
    refined: fields.refined?.map((boxes) =>
      boxes.filter((own) => overlaps(own, box)).map((own) => scaled(clipped(own, box))),
    ),
    details: details?.length ? details : undefined,
  });
}
