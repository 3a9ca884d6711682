import { rowLength, rowValue } from '../../bspline/bernstein';
import type { Model } from '../../document/model';
import { distance, surfaceBounds, surfaceSize } from '../../space/surface';
import { skipped, WorstError, type Finding } from './check';
import { piecewiseBasis } from './piecewise';
import { forEachLevelOnePoint, gaussPoints, localCoordinates } from './sampling';

/** Rounding grows with the coordinates, which far from the origin exceed the surface's size. */
function tolerance({ surface }: Model): number {
  return 1e-12 * Math.max(surfaceSize(surface), ...surfaceBounds(surface).flat().map(Math.abs));
}

export function checkExtractedSurface(model: Model): Finding {
  const { degree } = model.mesh;
  const { sample, piece } = piecewiseBasis(model, 'hierarchical');
  const pointsIn = gaussPoints(degree);
  const worst = new WorstError();
  for (const position of sample.positions) {
    const { box, net } = piece(position);
    for (const point of pointsIn(box)) {
      const local = localCoordinates(box, point);
      const [x, y, z, w] = [0, 1, 2, 3].map((k) =>
        rowValue(degree, net, k * rowLength(degree), local),
      );
      worst.note(distance([x / w, y / w, z / w], model.pointAt(point)), box);
    }
  }
  return worst.finding(tolerance(model), {
    passed: (error) =>
      `The Bézier patches lie within ${error} of the level-1 surface on ${sample.scope}.`,
    failed: (error) =>
      `The Bézier patches leave the level-1 surface by up to ${error} on ${sample.scope}.`,
  });
}

export function checkSurfaceUnchanged(model: Model, reference?: Model): Finding {
  if (!reference) return skipped('There is no earlier document to compare with.');
  const worst = new WorstError();
  // Either mesh may have detail that falls between the other's points.
  const [now, then] = [model, reference].map((sampled) =>
    forEachLevelOnePoint(sampled, (point, box) =>
      worst.note(distance(model.pointAt(point), reference.pointAt(point)), box),
    ),
  );
  const where = now === then ? `on ${now}` : `on ${now} now and ${then} then`;
  return worst.finding(tolerance(reference), {
    passed: (error) => `The surface lies within ${error} of the one that was opened, ${where}.`,
    failed: (error) => `The surface has moved by up to ${error} since it was opened, ${where}.`,
  });
}
