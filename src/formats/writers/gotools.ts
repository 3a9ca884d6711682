import { AXES } from '../../kernel/common/axis';
import type { Model } from '../../kernel/document/model';
import { dimensionOf, isRational, surfacesOf, warnOfUnit } from './nurbs';
import type { Warn } from './subject';

const SPLINE_SURFACE = '200 1 0 0';

/** One record a line, and no colour in the header: Splipy reads nothing else. */
export function* gotoolsLines(model: Model, warn: Warn): Generator<string> {
  const surfaces = surfacesOf(model, 'GoTools', 'few', warn);
  warnOfUnit(model, 'GoTools', warn);
  const dimension = dimensionOf(surfaces);
  for (const surface of surfaces) {
    const hasWeights = isRational(surface);
    yield SPLINE_SURFACE;
    yield `${dimension} ${Number(hasWeights)}`;
    for (const axis of AXES) {
      yield `${surface.counts[axis]} ${surface.degree[axis] + 1}`;
      yield surface.knots[axis].join(' ');
    }
    for (const point of surface.points) {
      const place = point.slice(0, dimension);
      yield (hasWeights ? [...place.map((x) => x * point[3]), point[3]] : place).join(' ');
    }
  }
}
