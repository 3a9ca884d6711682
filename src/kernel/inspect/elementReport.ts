import { rowLength } from '../bspline/bernstein';
import { across, AXES, AXIS_NAMES, LINE_NAMES } from '../common/axis';
import { boxAt, holdsPoint, rangeOf, type Box } from '../common/box';
import { LIMITS } from '../common/limits';
import { formatNumber } from '../common/words';
import type { Patch } from '../document/patch';
import type { Hierarchy } from '../hierarchy/hierarchy';
import { cutIndex } from '../hierarchy/nextLevel';
import { cartesian, type ControlPoint } from '../space/surface';
import { parameterBoxes } from '../tmesh/cells';
import { piecesOf, type Piece } from './pieces';
import { findElement, refOf, type ElementRef, type FunctionRef, type LevelBox } from './references';

export interface ElementReport extends LevelBox {
  /** 'outside': not in its level's domain. */
  readonly status: 'active' | 'refined' | 'outside';
  readonly parent?: Box;
  /** The children that it has, or would have. */
  readonly children: readonly Box[];
  /** Why the children are more than four, and what else is unusual. */
  readonly remarks: readonly string[];
  readonly functions: readonly (FunctionRef & { readonly position: number })[];
  /** A row for each function. Empty unless the element is active and each is a polynomial on it. */
  readonly operator: readonly (readonly number[])[];
  readonly net: readonly ControlPoint[];
}

export function elementReport(patch: Patch, ref: ElementRef): ElementReport | undefined {
  if (!patch.hasLevels) return ref.level === 0 ? cellReport(patch, ref) : undefined;
  const { hierarchy } = patch;
  const { sequence } = hierarchy;
  const { level } = ref;
  if (level >= LIMITS.levels) return undefined;
  const id = findElement(sequence, ref);
  const box = sequence.level(level).box(id);
  const parent = level > 0 ? sequence.ancestor({ level, id }, level - 1) : -1;
  const inDomain = level === 0 || hierarchy.isRefined(level - 1, parent);
  const status = !inDomain ? 'outside' : hierarchy.isRefined(level, id) ? 'refined' : 'active';
  const [first, end] = level + 1 < LIMITS.levels ? sequence.children(level, id) : [0, 0];
  const piece = status === 'active' ? patch.extraction().elementOn({ level, id }) : undefined;
  return {
    level,
    box,
    status,
    parent: level > 0 ? sequence.level(level - 1).box(parent) : undefined,
    children: Array.from({ length: end - first }, (_, k) =>
      sequence.level(level + 1).box(first + k),
    ),
    remarks: end - first > 4 ? extraLines(hierarchy, level, id) : [],
    functions: Array.from(piece?.functions.subarray(0, piece.count) ?? [], (position) => ({
      ...refOf(sequence, hierarchy.function(position)),
      position,
    })),
    ...bezierForm(patch, piece),
  };
}

function cellReport(patch: Patch, { at }: ElementRef): ElementReport {
  const { mesh, cells, blending } = patch.topology;
  const boxes = parameterBoxes(mesh, cells);
  let cell = 0;
  while (!holdsPoint(boxAt(boxes, cell), at)) cell++;
  const box = boxAt(boxes, cell);
  const pieces = [...piecesOf(patch, box)];
  const functions = blending.overlapping(box).map((id) => {
    const [i, , j] = boxAt(blending.anchors, id);
    return { level: 0, corner: [i, j] as const, position: id };
  });
  const remarks = [];
  const usual = rowLength(mesh.degree);
  if (functions.length !== usual)
    remarks.push(
      `It carries ${functions.length} functions; on a suitable mesh it would carry ${usual}.`,
    );
  if (pieces.length > 1)
    remarks.push('Knot lines of its functions run through it, so it has no Bézier form.');
  return {
    level: 0,
    box,
    status: 'active',
    children: [],
    remarks,
    functions,
    ...bezierForm(patch, pieces.length === 1 ? pieces[0] : undefined),
  };
}

function bezierForm(
  patch: Patch,
  piece?: Pick<Piece, 'count' | 'operator' | 'net'>,
): Pick<ElementReport, 'operator' | 'net'> {
  if (!piece) return { operator: [], net: [] };
  const size = rowLength(patch.mesh.degree);
  return {
    operator: Array.from({ length: piece.count }, (_, row) =>
      Array.from(piece.operator.subarray(row * size, (row + 1) * size)),
    ),
    net: cartesian(
      Array.from({ length: 4 * size }, (_, at) => piece.net[(at % 4) * size + (at >> 2)]),
    ),
  };
}

/** The lines of the next level that run through an element besides its own two cuts. */
function extraLines({ sequence }: Hierarchy, level: number, id: number): string[] {
  const [own, fine] = [sequence.level(level), sequence.level(level + 1)];
  const coarseBox = own.indexBox(id);
  const box = sequence.finerBox(level, id);
  return AXES.flatMap((axis) => {
    const knots = fine.mesh.knots[axis];
    const [low, high] = rangeOf(box, axis);
    const [from, to] = rangeOf(box, across(axis));
    const [first, last] = rangeOf(coarseBox, axis);
    const cut = cutIndex(knots, own.ranks[axis], first, last, low - first - own.ranks[axis][first]);
    const remarks: string[] = [];
    for (let line = low + 1; line < high; line++) {
      const isInside =
        knots[low] < knots[line] && knots[line] < knots[high] && knots[line] !== knots[cut];
      if (!isInside || !fine.extended.lines[axis].meets(line, from + 1, to - 1)) continue;
      const cause = fine.mesh.lines[axis].meets(line, from + 1, to - 1)
        ? 'a segment that the closure lengthened to make that level suitable'
        : `the face extension of a ${LINE_NAMES[axis]} T-junction of that level`;
      remarks.push(
        `On level ${level + 2} the line ${AXIS_NAMES[axis]} = ${formatNumber(knots[line])} also runs through it: ${cause}.`,
      );
    }
    return remarks;
  });
}
