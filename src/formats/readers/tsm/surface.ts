// A Rhino or Fusion T-spline mesh as a document.
import { across, perAxis, type Axis, type Pair } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import type { HastsDocument } from '../../../kernel/document/document';
import { meshFields } from '../../../kernel/document/meshFields';
import type { ControlPoint } from '../../../kernel/space/surface';
import { anchorsOf } from '../../../kernel/tmesh/anchors';
import { buildMesh, type TMesh } from '../../../kernel/tmesh/mesh';
import { checkKnotCounts } from '../../../kernel/tmesh/validity';
import { DIRECTION_STEPS, turned } from '../../tsmDirections';
import { refuseAt } from '../fields';
import { warnOfScaling } from '../parameters';
import type { Reader, Warn } from '../reader';
import { refuseShape } from './cage';
import { indexLines, type IndexLines } from './indexLines';
import { layOut, type Layout } from './layout';
import { readRecords, type TsmRecords } from './records';

/** The file has no records for the three repeated lines beyond each side. */
const REPEATED = 3;

export const tsmReader: Reader = {
  format: 'T-spline mesh (.tsm)',
  recognises: (head) => /^[ \t]*#TS0200/im.test(head),
  read: (text) => ({ surfaces: [{ name: 'T-spline', build: (warn) => tsmDocument(text, warn) }] }),
};

function tsmDocument(text: string, warn: Warn): HastsDocument {
  const records = readRecords(text, warn);
  const layout = layOut(records);
  const lines = perAxis((axis) => indexLines(records, layout, axis));
  const mesh = indexMesh(records, layout, lines);
  const controlPoints = controlPointsOf(records, layout, lines, mesh);
  warnOfScaling(
    perAxis((axis) => [0, lines[axis].width]),
    warn,
  );
  return { format: 'hasts', version: 1, units: records.units, ...meshFields(mesh), controlPoints };
}

/** A vertex's index along an axis, moved outward by `beyond` if it lies on a side. */
function indexOf({ knots, lineOf }: IndexLines, vertex: number, beyond: number): number {
  const line = lineOf.get(vertex)!;
  return line + REPEATED + (line === 0 ? -beyond : line === knots.length - 1 ? beyond : 0);
}

function indexMesh({ links }: TsmRecords, { directions }: Layout, lines: Pair<IndexLines>): TMesh {
  const knots = perAxis((axis) => Float64Array.from([0, 0, 0, ...lines[axis].knots, 1, 1, 1]));
  checkKnotCounts(knots[0].length, knots[1].length);
  return buildMesh([3, 3], knots, (axis: Axis, add) => {
    const along = across(axis);
    for (const [id, { vertex, next }] of links) {
      if (directions.get(id) !== along) continue;
      const [from, to] = [vertex, links.get(next)!.vertex].map((end) =>
        indexOf(lines[along], end, REPEATED),
      );
      add(indexOf(lines[axis], vertex, 0), from, to);
    }
  });
}

function controlPointsOf(
  records: TsmRecords,
  layout: Layout,
  lines: Pair<IndexLines>,
  mesh: TMesh,
): ControlPoint[] {
  if (records.gripGroups.size === 0) {
    refuseShape(
      records,
      'The border vertices have no secondary grips ("0m cg" records), as with subdivision borders',
      [],
    );
  }
  const width = mesh.knots[0].length;
  const points = new Map<number, ControlPoint>();
  for (const [id, vertex] of records.vertices) {
    const primary =
      records.primaryGrips.get(id) ??
      refuseAt(vertex, `vertex ${id} has no primary grip ("0m gvp")`);
    const [i, j] = perAxis((axis) => indexOf(lines[axis], id, 1));
    const rotation = layout.directions.get(vertex.link)! - vertex.direction;
    for (const [grip, step] of [
      [primary, [0, 0]] as const,
      ...secondaryGrips(records, id, rotation),
    ]) {
      const point =
        records.grips.get(grip) ??
        refuseAt(
          vertex,
          `vertex ${id} needs grip ${grip}, but there is no such "0g" record; the file may be cut short`,
        );
      const key = (j + step[1]) * width + i + step[0];
      if (points.has(key))
        refuseAt(vertex, `grip ${grip} of vertex ${id} is in the place of another grip`);
      points.set(key, point);
    }
  }

  const anchors = anchorsOf(mesh);
  const ordered: ControlPoint[] = [];
  for (let at = 0; at < anchors.length; at += 4) {
    const point = points.get(anchors[at + 2] * width + anchors[at]);
    if (point) ordered.push(point);
  }
  if (
    ordered.length !== anchors.length / 4 ||
    ordered.length !== records.grips.size ||
    ordered.length !== points.size
  ) {
    throw new HastsError(
      `The mesh needs ${anchors.length / 4} grips. The file has ${records.grips.size} ("0g" records), and its grip map ("0m" records) places ${ordered.length} of them.`,
    );
  }
  return ordered;
}

/** Each with its step from the primary grip: along a spoke, or into the quadrant after it. */
function secondaryGrips(
  { gripGroups }: TsmRecords,
  vertex: number,
  rotation: number,
): [grip: number, step: Pair<number>][] {
  const group = gripGroups.get(vertex);
  if (!group) return [];
  const [spokes, ...rest] = group.numbers;
  const [lengths, grips] = [rest.slice(0, 4), rest.slice(4)];
  const steps = lengths.flatMap((length, spoke): Pair<number>[] => {
    // Spoke 0 points north in the vertex's own frame.
    const [own, next] = [1, 2].map(
      (quarters) => DIRECTION_STEPS[turned(spoke + rotation, quarters)],
    );
    const diagonal = perAxis((axis) => own[axis] + next[axis]);
    return length === 0 ? [] : lengths[(spoke + 1) % 4] === 0 ? [own] : [own, diagonal];
  });
  if (
    spokes !== 4 ||
    lengths.some((length) => length !== 0 && length !== 1) ||
    grips.length !== steps.length
  ) {
    refuseAt(
      group,
      'a grip group needs 4 spokes of 0 or 1 grips, and one id for each grip on or between them',
    );
  }
  return grips.map((grip, k) => [grip, steps[k]]);
}
