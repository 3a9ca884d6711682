import { rowLength } from '../bspline/bernstein';
import { refinementCoefficient } from '../bspline/bspline';
import { AXES } from '../common/axis';
import { overlaps } from '../common/box';
import { sameJson } from '../common/sameJson';
import { LIMITS } from '../common/limits';
import { counted } from '../common/words';
import type { Patch } from '../document/patch';
import type { FunctionStatus, Hierarchy } from '../hierarchy/hierarchy';
import { cartesian, type ControlPoint } from '../space/surface';
import {
  functionParts,
  refOf,
  type FunctionFacts,
  type FunctionRef,
  type LevelBox,
} from './references';

const MOST_ROWS = 64;

interface ChildFunction extends FunctionRef {
  readonly coefficient: number;
  /** Truncation drops the children that are not 'unsupported'. */
  readonly status: FunctionStatus;
}

export interface PatchBox extends LevelBox {
  readonly patch: number;
}

export interface FunctionReport extends FunctionFacts {
  /** This part first, then those across joins. */
  readonly parts: readonly FunctionFacts[];
  /** Its place in the model's basis, or -1. */
  readonly number: number;
  /** Only level-1 functions have one. */
  readonly controlPoint?: ControlPoint;
  readonly reason: string;
  /** The active elements that must be refined to change its status. */
  readonly blockers: readonly PatchBox[];
  /** Those of this part. */
  readonly children: readonly ChildFunction[];
  /** Its rows of the first operators that it appears in, and how many of those there are. */
  readonly rows: readonly (PatchBox & { readonly row: readonly number[] })[];
  readonly rowCount: number;
}

export function functionReport(patch: Patch, ref: FunctionRef): FunctionReport | undefined {
  const parts = functionParts(patch, ref);
  if (parts.length === 0) return undefined;
  const { level, id, position, status } = parts[0];
  const { patches, dofs } = patch.model;
  const facts = {
    ...parts[0],
    parts,
    number: position < 0 ? -1 : dofs.numberOf({ patch: patch.index, position }),
    controlPoint:
      level === 0 ? cartesian(patch.net.points.subarray(4 * id, 4 * id + 4))[0] : undefined,
  };
  if (!patch.hasLevels) {
    const reason =
      'The mesh is not analysis-suitable, so there is no hierarchy: every blending function counts.';
    return { ...facts, reason, blockers: [], children: [], rows: [], rowCount: 0 };
  }
  const finest = status === 'unsupported' ? level - 1 : level;
  const found = new Map<string, PatchBox>();
  for (const { patch: index, support } of parts) {
    const { hierarchy } = patches[index];
    hierarchy.sequence.walk(support, (own, element, box) => {
      if (!overlaps(box, support)) return false;
      if (hierarchy.isRefined(own, element)) return own < finest;
      found.set(`${index} ${own} ${element}`, { patch: index, level: own, box });
      return false;
    });
  }
  const blockers = [...found.values()];
  // One table holds rows of one shape.
  const isAlike = (own: Patch): boolean => sameJson(own.mesh.degree, patch.mesh.degree);
  const onParts = parts.map((part) => rowsOf(patches[part.patch], part));
  return {
    ...facts,
    reason: explain(facts, blockers) + acrossJoins(patch.index, blockers),
    blockers,
    children: childrenOf(patch.hierarchy, facts),
    rows: onParts
      .flatMap(({ rows }) => rows)
      .filter((row) => isAlike(patches[row.patch]))
      .slice(0, MOST_ROWS),
    rowCount: onParts.reduce((sum, { rowCount }) => sum + rowCount, 0),
  };
}

/** What decides a function's status may be out of sight. */
function acrossJoins(patch: number, blockers: readonly PatchBox[]): string {
  const others = blockers.filter((blocker) => blocker.patch !== patch);
  if (others.length === 0) return '';
  const numbers = [...new Set(others.map((other) => other.patch + 1))];
  const share =
    others.length < blockers.length
      ? `${others.length} of them`
      : others.length > 1
        ? 'They'
        : 'It';
  return ` ${share} ${others.length > 1 ? 'lie' : 'lies'} across a join, in ${numbers.length > 1 ? 'patches' : 'patch'} ${numbers.join(', ')}.`;
}

function explain({ level, status }: FunctionFacts, blockers: readonly LevelBox[]): string {
  const [own, next] = [level + 1, level + 2];
  const elements = counted(blockers.length, 'element');
  switch (status) {
    case 'active':
      return `Its support lies in the domain of level ${own}, and not wholly in that of level ${next}. Refining ${elements} under it would replace it by finer functions.`;
    case 'replaced':
      return `Its whole support lies in the domain of level ${next}, where its children stand in for it. Merging any level-${own} element under it would bring it back.`;
    case 'unsupported':
      return `Its support reaches outside the domain of level ${own}. It would be supported once ${elements} of coarser levels had been refined down to level ${own}.`;
  }
}

function childrenOf(
  hierarchy: Hierarchy,
  { level, knots, support }: FunctionFacts,
): ChildFunction[] {
  const { sequence, degree } = hierarchy;
  if (level + 1 >= LIMITS.levels) return [];
  const fine = sequence.level(level + 1);
  const candidates = new Set<number>();
  sequence.walk(support, (own, element, box) => {
    if (!overlaps(box, support)) return false;
    if (own > level) for (const id of fine.functionsOn(element)) candidates.add(id);
    return own <= level;
  });
  return [...candidates]
    .map((id) => {
      const fineKnots = fine.functions.localKnots(id);
      const [s, t] = AXES.map((axis) =>
        refinementCoefficient(knots[axis], 0, degree[axis], fineKnots[axis], 0),
      );
      return {
        ...refOf(sequence, { level: level + 1, id }),
        coefficient: s * t,
        status: hierarchy.status(level + 1, id),
      };
    })
    .filter(({ coefficient }) => coefficient !== 0)
    .sort((a, b) => a.corner[1] - b.corner[1] || a.corner[0] - b.corner[0]);
}

function rowsOf(
  patch: Patch,
  { position, support }: FunctionFacts,
): Pick<FunctionReport, 'rows' | 'rowCount'> {
  const rows: FunctionReport['rows'][number][] = [];
  let rowCount = 0;
  if (position < 0) return { rows, rowCount };
  const extraction = patch.extraction();
  const size = rowLength(extraction.degree);
  patch.hierarchy.forEachActive(support, (level, id, box) => {
    if (!overlaps(box, support)) return;
    // A plain function is non-zero on all of its support; only a truncated one has to be looked up.
    if (rows.length === MOST_ROWS && patch.model.basis === 'hierarchical') return void rowCount++;
    const { functions, count, operator } = extraction.elementOn({ level, id });
    const row = functions.subarray(0, count).indexOf(position);
    if (row < 0 || rowCount++ >= MOST_ROWS) return;
    rows.push({
      patch: patch.index,
      level,
      box,
      row: Array.from(operator.subarray(row * size, (row + 1) * size)),
    });
  });
  return { rows, rowCount };
}
