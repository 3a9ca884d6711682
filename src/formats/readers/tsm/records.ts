// The records of a .tsm file. An id is a position among the records with the same tag, from 0.
import { HastsError } from '../../../kernel/common/errors';
import type { Unit } from '../../../kernel/common/units';
import { counted, quoted } from '../../../kernel/common/words';
import type { ControlPoint } from '../../../kernel/space/surface';
import { DIRECTION_NAMES } from '../../tsmDirections';
import { checkPieceCount, realOf, refuseAt, rowsOf, wholeOf, type Row } from '../fields';
import type { Warn } from '../reader';
import { readHeader } from './header';

/** A half-edge. It starts at `vertex`, where its face fills `flag + 1` quarter turns. */
export interface Link {
  readonly line: number;
  readonly previous: number;
  readonly next: number;
  readonly opposite: number;
  readonly vertex: number;
  /** -1 outside the surface. */
  readonly face: number;
  readonly edge: number;
  readonly flag: number;
}

export interface Vertex {
  readonly line: number;
  readonly link: number;
  /** Of that link, in the vertex's own frame. */
  readonly direction: number;
}

/** Deleted entries use up an id, but are not in the maps. */
export interface TsmRecords {
  readonly units?: Unit;
  readonly links: Map<number, Link>;
  readonly vertices: Map<number, Vertex>;
  readonly edges: Map<number, { readonly line: number; readonly interval: number }>;
  readonly grips: Map<number, ControlPoint>;
  /** The primary grip of each vertex. */
  readonly primaryGrips: Map<number, number>;
  /** For a vertex, the numbers that arrange its secondary grips. */
  readonly gripGroups: Map<number, { readonly line: number; readonly numbers: number[] }>;
  /** Edges with an end condition or a crease. */
  readonly sharpEdges: number[];
}

/** About what a real mesh has in a file of the largest size. */
const MAX_LINES = 3_000_000;

export function readRecords(text: string, warn: Warn): TsmRecords {
  checkPieceCount(text, '\n', MAX_LINES, 'lines');
  const byTag = new Map<string, Row[]>();
  let lastLine = 1;
  for (const { line, fields } of rowsOf(text)) {
    const tag = fields[0].toLowerCase();
    if (!byTag.has(tag)) byTag.set(tag, []);
    byTag.get(tag)!.push({ line, fields: fields.slice(1) });
    lastLine = line;
  }
  const tagged = (tag: string): Row[] => byTag.get(tag) ?? [];
  const units = readHeader(byTag, warn);
  const missing = ['f', 'e', 'v', 'l', '0g'].find((tag) => !byTag.has(tag));
  if (missing) {
    throw new HastsError(
      `The file is cut short: it ends at line ${lastLine}, without any "${missing}" record.`,
    );
  }

  const live = <T>(tag: string, count: number, make: (row: Row) => T): Map<number, T> => {
    const entries = new Map<number, T>();
    tagged(tag).forEach((row, id) => {
      if (row.fields.length === 0) return;
      if (row.fields.length < count) {
        refuseAt(
          row,
          `a "${tag}" record needs ${counted(count, 'field')}, but has ${row.fields.length}`,
        );
      }
      entries.set(id, make(row));
    });
    return entries;
  };
  return {
    units,
    links: live('l', 7, linkOf),
    vertices: live('v', 2, vertexOf),
    edges: live('e', 2, (row) => ({ line: row.line, interval: intervalOf(row) })),
    grips: live('0g', 4, gripOf),
    ...readGripMap(tagged('0m')),
    sharpEdges: [
      ...tagged('ec').flatMap((row) => wholes(row).slice(0, 1)),
      ...tagged('100edges').flatMap(wholes),
    ],
  };
}

function wholes(row: Row): number[] {
  return row.fields.map((field) => wholeOf(field, row));
}

function linkOf(row: Row): Link {
  const [previous, next, opposite, vertex, face, edge, flag] = wholes(row);
  if (flag < 0 || flag > 3) refuseAt(row, `the corner flag is ${flag}; it must be from 0 to 3`);
  return { line: row.line, previous, next, opposite, vertex, face, edge, flag };
}

function vertexOf(row: Row): Vertex {
  const direction = DIRECTION_NAMES.indexOf(row.fields[1].toUpperCase());
  if (direction < 0)
    refuseAt(row, `${quoted(row.fields[1])} is not one of ${DIRECTION_NAMES.join(', ')}`);
  return { line: row.line, link: wholeOf(row.fields[0], row), direction };
}

function intervalOf(row: Row): number {
  const interval = realOf(row.fields[1], row);
  return interval >= 0 ? interval : refuseAt(row, `the knot interval ${interval} is negative`);
}

/** The file has the coordinates times the weight. */
function gripOf(row: Row): ControlPoint {
  const [x, y, z, w] = row.fields.map((field) => realOf(field, row));
  if (w <= 0) refuseAt(row, `the weight is ${w}; weights must be positive`);
  return [x / w, y / w, z / w, w];
}

function readGripMap(rows: readonly Row[]): Pick<TsmRecords, 'primaryGrips' | 'gripGroups'> {
  const primaryGrips: TsmRecords['primaryGrips'] = new Map();
  const gripGroups: TsmRecords['gripGroups'] = new Map();
  let grip = 0;
  for (const { line, fields } of rows) {
    const kind = fields[0]?.toLowerCase();
    if (kind !== 'gvp' && kind !== 'gv' && kind !== 'cg') continue;
    const [vertex, ...numbers] = wholes({ line, fields: fields.slice(1) });
    if (vertex === undefined) refuseAt({ line }, `"0m ${kind}" names no vertex`);
    if (kind === 'gvp') primaryGrips.set(vertex, grip);
    if (kind === 'cg') gripGroups.set(vertex, { line, numbers });
    else grip++;
  }
  return { primaryGrips, gripGroups };
}
