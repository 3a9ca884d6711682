import { fitRun, type FitStep, type FitSummary } from '../fitting/fitRun';
import { checkPointFileSize, readPoints } from '../formats/readPoints';
import type { Pair } from '../kernel/common/axis';
import type { AnyDocument } from '../kernel/document/document';
import { Model } from '../kernel/document/model';
import type { PointCloud } from '../kernel/space/pointCloud';
import type { Point3 } from '../kernel/space/surface';
import { holdLifeline } from './lifeline';

/** More than this are thinned for the screen. The fit uses them all. */
const MOST_SHOWN = 60_000;

export interface ShownCloud {
  readonly count: number;
  readonly hasParameters: boolean;
  readonly extent: Pair<Point3>;
  /** Of those that are shown, relative to the extent's low corner. */
  readonly positions: Float32Array;
  readonly warnings: readonly string[];
}

export interface FitRequest {
  readonly tolerance: number;
  /** A document, or the degree of a plane. */
  readonly start: AnyDocument | number;
}

export interface FitRecord {
  readonly summary: FitSummary;
  readonly document: AnyDocument;
  /** Of the points that are shown, in tolerances. */
  readonly errors: Float32Array;
  readonly warnings: readonly string[];
}

/** Fitting has a worker of its own, so that ending it stops a fit at once. */
export class FitApi {
  readonly holdLifeline = holdLifeline;
  private cloud?: PointCloud;
  private run?: { steps: Generator<FitStep, string>; tolerance: number; warnings: string[] };

  async read(file: Blob): Promise<ShownCloud> {
    checkPointFileSize(file.size);
    const warnings: string[] = [];
    this.cloud = readPoints(new Uint8Array(await file.arrayBuffer()), (text) =>
      warnings.push(text),
    );
    const { positions: all, parameters } = this.cloud;
    const [low, high] = [Math.min, Math.max].map((pick): Point3 => {
      const end = all.slice(0, 3);
      all.forEach((x, at) => (end[at % 3] = pick(end[at % 3], x)));
      return [end[0], end[1], end[2]];
    });
    const shown = shownPoints(all.length / 3);
    const positions = new Float32Array(3 * shown.length).map(
      (_, at) => all[3 * shown[Math.floor(at / 3)] + (at % 3)] - low[at % 3],
    );
    return {
      count: all.length / 3,
      hasParameters: Boolean(parameters),
      extent: [low, high],
      positions,
      warnings,
    };
  }

  /** The file is read again only by a worker that has taken the place of a stopped one. */
  async begin(
    file: Blob,
    { tolerance, start }: FitRequest,
    onProgress: (stage: string, share: number) => void,
  ): Promise<void> {
    if (!this.cloud) await this.read(file);
    const warnings: string[] = [];
    const settings = typeof start === 'number' ? { degree: start } : { from: new Model(start) };
    const steps = fitRun(
      this.cloud!,
      { tolerance, ...settings },
      { warn: (text) => warnings.push(text), onProgress },
    );
    this.run = { steps, tolerance, warnings };
  }

  /** The next step, or why there is none. */
  next(): FitRecord | string {
    const { steps, tolerance, warnings } = this.run!;
    const next = steps.next();
    if (next.done) return next.value;
    const { summary, errors, model } = next.value;
    return {
      summary,
      document: model().document,
      errors: Float32Array.from(shownPoints(errors.length), (point) => errors[point] / tolerance),
      warnings: warnings.splice(0),
    };
  }
}

/** One from each run of the file, at a place that varies, so that a scanner's rows make no pattern. */
function shownPoints(count: number): Int32Array {
  const run = Math.ceil(count / MOST_SHOWN);
  return new Int32Array(Math.floor(count / run)).map((_, k) =>
    Math.floor(run * (k + ((k * 0.618034) % 1))),
  );
}
