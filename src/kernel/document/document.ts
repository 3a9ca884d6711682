import type { BasisKind } from '../bezier/bezierMesh';
import type { Pair } from '../common/axis';
import type { SideName } from '../common/sides';
import type { RefinedBoxes } from '../hierarchy/refinedBoxes';
import type { ControlPoint, Point3 } from '../space/surface';
import type { PatchProblem, ProblemFormulas, SideRef } from './problem';

/** `[line, from, to]` on the index grid, counted from 1. */
export type SegmentRow = readonly [line: number, from: number, to: number];

export interface SegmentRows {
  readonly vertical: readonly SegmentRow[];
  readonly horizontal: readonly SegmentRow[];
}

/** A surface on an earlier mesh that lies within the document's, on the same knots. */
export interface KeptShape {
  readonly segments: SegmentRows;
  readonly controlPoints: readonly ControlPoint[];
}

export type { SideName, SideRef };

/** Shape on a finer level: `move` times the plain function of that level with these local knots. */
export interface Detail {
  /** From 1. */
  readonly level: number;
  readonly knots: { readonly s: readonly number[]; readonly t: readonly number[] };
  readonly move: Point3;
}

export interface PatchFields {
  readonly name?: string;
  /** Left out of the studio's scene. It is still part of the model. */
  readonly hidden?: boolean;
  readonly degree: Pair<number>;
  readonly knots: { readonly s: readonly number[]; readonly t: readonly number[] };
  /** Absent: the full grid. */
  readonly segments?: SegmentRows;
  /** One for each anchor. Absent: the flat unit square. */
  readonly controlPoints?: readonly ControlPoint[];
  /**
   * The surface, while edits have led to an unsuitable mesh that cannot hold it.
   * `controlPoints` are then only the nearest that this mesh can come.
   */
  readonly keptShape?: KeptShape;
  readonly refined?: RefinedBoxes;
  readonly details?: readonly Detail[];
}

export interface JoinFields {
  readonly sides: Pair<SideRef>;
  readonly reversed?: boolean;
}

/** What both versions have at the top. */
export interface DocumentFields {
  readonly format: 'hasts';
  readonly title?: string;
  /** Of the control points: `mm`, `cm`, `m`, `in`, `ft` and so on. Absent: not known. */
  readonly units?: string;
  readonly basis?: BasisKind;
  readonly problem?: ProblemFormulas;
  /** Shown together with its mirror image in the plane y = 0. */
  readonly mirrored?: boolean;
  /** Any other mirror plane. With `half` the model is shown with its image; without, it has both halves. */
  readonly symmetry?: {
    readonly axis: 'x' | 'y' | 'z';
    readonly at: number;
    readonly half?: boolean;
  };
}

/** Version 1: one patch, without details or joins. */
export interface HastsDocument extends DocumentFields, Omit<PatchFields, 'details'> {
  readonly version: 1;
  readonly problem?: PatchProblem;
}

/** Version 2. */
export interface ModelDocument extends DocumentFields {
  readonly version: 2;
  readonly patches: readonly PatchFields[];
  readonly joins?: readonly JoinFields[];
}

/** What is saved, shared and undone: plain JSON, never changed in place. */
export type AnyDocument = HastsDocument | ModelDocument;

/** Objects that a change writes anew with all their known fields, so that only unknown ones are left over. */
const REWRITTEN = ['knots', 'segments', 'keptShape'];

/**
 * A document or a patch with some fields replaced. Those given as undefined are left out.
 * What other programs have added to a replaced object stays in it.
 */
export function withFields<Fields extends object>(old: Fields, fields: Partial<Fields>): Fields {
  return overwritten(old, fields) as Fields;
}

function overwritten(old: object, fields: object): object {
  const before = old as Record<string, object | undefined>;
  const entries = Object.entries({ ...old, ...fields })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      const held = REWRITTEN.includes(name) && before[name];
      return [name, held && held !== value ? overwritten(held, value as object) : value];
    });
  return Object.fromEntries(entries);
}
