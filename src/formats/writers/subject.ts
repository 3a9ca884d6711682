import type { BasisKind, BezierMesh } from '../../kernel/bezier/bezierMesh';
import type { Field, PointData } from '../../kernel/bezier/field';
import type { Pair } from '../../kernel/common/axis';
import { isUnit, type Unit } from '../../kernel/common/units';
import { quoted } from '../../kernel/common/words';
import { modelBounds, truncatedControlPoints } from '../../kernel/document/handles';
import type { Model } from '../../kernel/document/model';
import type { ControlPoint, Point3 } from '../../kernel/space/surface';

/** Tells the user what the file lacks, or where it may mislead. */
export type Warn = (message: string) => void;

/** A field's coefficients in a basis, and an estimate for each element. */
export interface Solution {
  readonly basis: BasisKind;
  readonly coefficients: Float64Array;
  readonly estimates: Float64Array;
  /** To write in place of the field's values. */
  readonly pointData?: PointData;
}

/** What the formats for solvers and for viewing are written from. No T-mesh need be behind it. */
export interface Subject {
  readonly mesh: BezierMesh;
  readonly bounds: Pair<Point3>;
  /** A weighted point for each function. */
  nodes(): Iterable<ControlPoint>;
  readonly units?: string;
  /** True when files are to say which patch each thing is in. */
  readonly hasPatches?: boolean;
  readonly solution?: { readonly field: Field } & Pick<Solution, 'estimates' | 'pointData'>;
}

export function subjectOf(model: Model, basis = model.basis, solution?: Solution): Subject {
  const mesh = model.bezierMesh(basis);
  return {
    mesh,
    bounds: modelBounds(model),
    nodes: () => truncatedControlPoints(model),
    units: model.document.units,
    hasPatches: model.document.version === 2,
    solution: solution && solutionOn(mesh, solution),
  };
}

export function solutionOn(
  mesh: BezierMesh,
  { coefficients, ...rest }: Solution,
): NonNullable<Subject['solution']> {
  return {
    ...rest,
    field: { mesh, components: coefficients.length / mesh.functionCount, coefficients },
  };
}

/** The unit, if it is one that a file can name. */
export function unitOf({ units }: { readonly units?: string }, warn: Warn): Unit | undefined {
  if (units === undefined || isUnit(units)) return units;
  warn(`The unit ${quoted(units)} is not known, so the file is written as if there were none.`);
  return undefined;
}
