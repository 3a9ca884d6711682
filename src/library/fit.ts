import * as z from 'zod/mini';
import { fitRun, type FitStep, type FitSummary } from '../fitting/fitRun';
import { readPoints } from '../formats/readPoints';
import { HastsError, within, type Warn } from '../kernel/common/errors';
import type { AnyDocument } from '../kernel/document/document';
import { checkPointCount, type PointCloud } from '../kernel/space/pointCloud';
import { checked, modelOf, optionsOf, real, wholeFrom } from './arguments';
import { bytesOf, type FileContent } from './sources';

export interface FitOptions {
  /** The distance from the surface that a point may have. */
  readonly tolerance: number;
  /** The starting surface. Default: a plane. */
  readonly from?: AnyDocument;
  /** Of that plane; default 3. With `from`, it must be that document's. */
  readonly degree?: number;
}

interface FitResult {
  readonly document: AnyDocument;
  /** One for each solve. */
  readonly steps: FitSummary[];
  /** Each point's distance from the surface at its parameters. */
  readonly errors: Float64Array;
  /** What was ignored, and why the tolerance is not reached if it is not. */
  readonly warnings: string[];
}

const fitOptions = optionsOf({ tolerance: real, from: z.unknown(), degree: wholeFrom(1) });

/** Fits a surface to rows [x, y, z] or [u, v, x, y, z], or to the content of a file of points. */
export function fit(
  points: readonly ArrayLike<number>[] | FileContent,
  options: FitOptions,
): FitResult {
  const { tolerance, from, degree } = checked('options', fitOptions, options);
  const warnings: string[] = [];
  const warn: Warn = (warning) => warnings.push(warning);
  const settings = {
    tolerance: checked('options.tolerance', real, tolerance),
    from: from === undefined ? undefined : within('options.from', () => modelOf(from, warnings)),
    degree,
  };
  const cloud = Array.isArray(points)
    ? cloudOfRows(points)
    : readPoints(bytesOf('points', points, "a list of points, or a file's content"), warn);
  const steps: FitSummary[] = [];
  let last!: FitStep;
  for (last of fitRun(cloud, settings, { warn })) steps.push(last.summary);
  return { document: last.model().document, steps, errors: last.errors, warnings };
}

function cloudOfRows(rows: readonly ArrayLike<number>[]): PointCloud {
  checkPointCount(rows.length);
  const width = rows[0]?.length === 5 ? 5 : 3;
  const positions = new Float64Array(3 * rows.length);
  const parameters = new Float64Array((width - 3) * rows.length);
  for (let point = 0; point < rows.length; point++) {
    const row = rows[point];
    for (let k = 0; k < width; k++) {
      if (row?.length !== width || !Number.isFinite(row[k])) {
        const form =
          point === 0 ? '[x, y, z] or [u, v, x, y, z]' : `${width} numbers, as points[0] is`;
        throw new HastsError(`points[${point}] must be ${form}, all finite.`);
      }
      if (k < width - 3) parameters[2 * point + k] = row[k];
      else positions[3 * point + k + 3 - width] = row[k];
    }
  }
  return width === 5 ? { positions, parameters } : { positions };
}
