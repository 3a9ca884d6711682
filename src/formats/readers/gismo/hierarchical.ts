// From the coefficients of a hierarchical B-spline to control points on level 1, and details.
import { AXES, perAxis } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { perCoordinate } from '../../../kernel/common/points';
import { counted, formatCount } from '../../../kernel/common/words';
import type { AnyDocument, Detail } from '../../../kernel/document/document';
import { withDocumentFields } from '../../../kernel/document/patches';
import type { ControlPoint, Point3 } from '../../../kernel/space/surface';
import { Factorisation } from '../../../kernel/sparse/factorisation';
import { MatrixBuilder } from '../../../kernel/sparse/matrixBuilder';
import { checkDegree, checkKnotCounts } from '../../../kernel/tmesh/validity';
import { nurbsDocument, type Nurbs } from '../nurbs';
import type { Warn } from '../reader';
import { boxesOf, domainsOf, refinedBoxes, type Domain } from './boxes';
import { LevelGrid } from './levelGrid';
import type { XmlElement } from './xml';

/** As a share of the largest coordinate: a move that rounding alone leaves. */
const NO_MOVE = 1e-13;

/** The surface, as far as a level can show it, in that level's whole basis. */
class LevelNet {
  /** The functions whose support lies in the level's domain; and those of them that the next replaces. */
  readonly within: number[];
  readonly replaced: Set<number>;
  readonly points = new Map<number, Point3>();

  constructor(
    readonly domain: Domain,
    readonly coarser?: LevelNet,
  ) {
    this.within = domain.grid.functionsWithin(domain.inside);
    this.replaced = new Set(domain.grid.functionsWithin(domain.covered));
  }

  pointOf(id: number): Point3 {
    if (!this.points.has(id)) this.points.set(id, this.inherited(id));
    return this.points.get(id)!;
  }

  /** What knot insertion makes of the level before. */
  inherited(id: number): Point3 {
    const sum: [number, number, number] = [0, 0, 0];
    for (const [parent, share] of this.coarser ? this.domain.grid.parentsOf(id) : []) {
      const point = this.coarser!.pointOf(parent);
      for (let k = 0; k < 3; k++) sum[k] += share * point[k];
    }
    return sum;
  }

  moveOf(id: number): Point3 {
    const [own, inherited] = [this.pointOf(id), this.inherited(id)];
    return perCoordinate((k) => own[k] - inherited[k]);
  }
}

/** `points` are those of the active functions, level by level. */
export function hierarchicalDocument(
  { degree, knots, points }: Nurbs,
  boxElements: readonly XmlElement[],
  isTruncated: boolean,
  warn: Warn,
): AnyDocument {
  checkKnotCounts(knots[0].length, knots[1].length);
  for (const axis of AXES) checkDegree(degree[axis], axis);
  const [m, n] = perAxis((axis) => Math.max(0, knots[axis].length - degree[axis] - 1));
  const unplaced = Array<ControlPoint>(m * n).fill([0, 0, 0, 1]);
  const base = nurbsDocument({ degree, knots, points: unplaced }, warn);
  if (base.controlPoints !== unplaced)
    throw new HastsError('A hierarchical surface needs clamped knots.');
  const grid = new LevelGrid(degree, [base.knots.s, base.knots.t]);
  const boxes = boxesOf(
    boxElements,
    perAxis((axis) => grid.lines[axis].length - 1),
    warn,
  );
  const domains = domainsOf(grid, boxes);
  const nets: LevelNet[] = [];
  for (const domain of domains) nets.push(new LevelNet(domain, nets.at(-1)));

  placePoints(nets, points, isTruncated);
  for (const net of nets.slice(1).reverse()) for (const sides of [2, 1, 0]) fitReplaced(net, sides);
  const largest = points.reduce((most, [x, y, z]) => Math.max(most, Math.hypot(x, y, z)), 0);
  const details = nets.slice(1).flatMap((net, k) =>
    net.within.flatMap((id): Detail[] => {
      const move = net.moveOf(id);
      return Math.hypot(...move) > NO_MOVE * largest
        ? [{ level: k + 2, knots: net.domain.grid.localKnots(id), move }]
        : [];
    }),
  );
  return withDocumentFields(base, {
    controlPoints: nets[0].within.map((id) => [...nets[0].pointOf(id), 1]),
    ...(boxes.length > 0 && {
      refined: refinedBoxes(domains, boxes, warn),
      basis: isTruncated ? 'truncated' : 'hierarchical',
    }),
    details: details.length > 0 ? details : undefined,
  });
}

/** A truncated function's coefficient is the surface's on its level; a plain one's adds to it. */
function placePoints(
  nets: readonly LevelNet[],
  points: readonly ControlPoint[],
  isTruncated: boolean,
): void {
  const active = nets.reduce((sum, { within, replaced }) => sum + within.length - replaced.size, 0);
  if (active !== points.length) {
    throw new HastsError(
      `The knots and boxes need ${counted(active, 'control point')}, but there are ${formatCount(points.length)}.`,
    );
  }
  let next = 0;
  for (const net of nets) {
    for (const id of net.within) {
      const inherited = net.inherited(id);
      const given = net.replaced.has(id) ? undefined : points[next++];
      net.points.set(
        id,
        given ? perCoordinate((k) => given[k] + (isTruncated ? 0 : inherited[k])) : inherited,
      );
    }
  }
}

/**
 * The file has no point for a function that finer ones replace, and any would give the same surface.
 * Those that leave the smallest details make the coarser net a fair picture of it. This fits the
 * functions that lie on so many sides: a side's points must follow from that side alone, to match
 * those of a patch that meets it.
 */
function fitReplaced(fine: LevelNet, sideCount: number): void {
  const coarse = fine.coarser!;
  const chosen = ({ domain }: LevelNet, ids: Iterable<number>): number[] =>
    [...ids].filter((id) => domain.grid.sideCountOf(id) === sideCount);
  const unknownOf = new Map(chosen(coarse, coarse.replaced).map((id, k) => [id, k]));
  if (unknownOf.size === 0) return;
  const rows = chosen(fine, fine.within).map((id) => ({
    id,
    terms: fine.domain.grid
      .parentsOf(id)
      .filter(([parent]) => unknownOf.has(parent))
      .map(([parent, share]) => ({ unknown: unknownOf.get(parent)!, share })),
  }));
  const builder = new MatrixBuilder(unknownOf.size, true);
  const sides = [0, 1, 2].map(() => new Float64Array(unknownOf.size));
  for (const { id, terms } of rows.filter((row) => row.terms.length > 0)) {
    const block = Float64Array.from(terms.flatMap((a) => terms.map((b) => a.share * b.share)));
    builder.add(
      Int32Array.from(terms, ({ unknown }) => unknown),
      terms.length,
      block,
    );
    fine
      .moveOf(id)
      .forEach((move, k) =>
        terms.forEach(({ unknown, share }) => (sides[k][unknown] += share * move)),
      );
  }
  const factors = new Factorisation(builder.finish());
  const steps = sides.map((side) => factors.solve(side));
  for (const [id, unknown] of unknownOf) {
    const point = coarse.pointOf(id);
    coarse.points.set(
      id,
      perCoordinate((k) => point[k] + steps[k][unknown]),
    );
  }
}
