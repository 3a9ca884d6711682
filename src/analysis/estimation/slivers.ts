// Where control points coincide, the map squeezes part of an element into a sliver. Derivatives there
// grow as the Jacobian shrinks, and say little of the error. Refining only makes them grow, so an
// estimate that took them at face value would never fall. These give the share of them that counts.
import type { ElementMap } from '../element/elementMap';

/** Below these shares of its mean over the element, a Jacobian counts as squeezed. */
const [SQUEEZED_WITHIN, SQUEEZED_ON_EDGE] = [0.25, 0.05];
/** In a sliver, the element's size counts as at most so many of the sliver's widths. */
const MOST_WIDTHS = 10;

function jacobianAt(map: ElementMap, point: number): number {
  return map.measure[point] / map.values.weights[point];
}

/** Of the residual at a point of an element with this area. */
export function trustWithin(map: ElementMap, point: number, area: number): number {
  if (jacobianAt(map, point) >= SQUEEZED_WITHIN * area) return 1;
  const steepest = Math.max(...map.gradients.map((own) => map.dot(own, own, point)));
  return Math.min(1, MOST_WIDTHS / Math.sqrt(steepest * area));
}

/** Of the flux at a point on the side of an element, or of a strip of one, with this area. */
export function trustOnEdge(map: ElementMap, point: number, area: number): number {
  return Math.min(1, jacobianAt(map, point) / (SQUEEZED_ON_EDGE * area));
}
