import { HastsError } from '../../kernel/common/errors';
import { pointName, type Problem } from '../problems/problem';
import type { ElementMap, PointValues } from './elementMap';

/** coth(Pe) - 1/Pe. Near 0 the two terms cancel, so the series is used there. */
export function upwinding(peclet: number): number {
  if (peclet > 0.05) return 1 / Math.tanh(peclet) - 1 / peclet;
  const square = peclet * peclet;
  return peclet * (1 / 3 - square * (1 / 45 - square * (2 / 945 - square / 4725)));
}

/** The problem's coefficients at the points of one element. `load` overwrites the arrays. */
export class Coefficients {
  readonly diffusivity: Float64Array;
  readonly source: Float64Array;
  readonly velocityX: Float64Array;
  readonly velocityY: Float64Array;
  /** The SUPG parameter; 0 where nothing flows. */
  readonly tau: Float64Array;
  /** The velocity less the gradient of the diffusivity: what the equation multiplies grad(phi) by. */
  private readonly driftX: Float64Array;
  private readonly driftY: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly map: ElementMap,
  ) {
    const perPoint = (): Float64Array => new Float64Array(map.pointCount);
    [this.diffusivity, this.source, this.tau] = [perPoint(), perPoint(), perPoint()];
    [this.velocityX, this.velocityY] = [perPoint(), perPoint()];
    [this.driftX, this.driftY] = [perPoint(), perPoint()];
  }

  /** For the element that the map holds now. */
  load(): void {
    const { map } = this;
    const { diffusivity, velocity, source } = this.problem;
    for (let point = 0; point < map.pointCount; point++) {
      const x = map.x[point];
      const y = map.y[point];
      this.source[point] = source.value(x, y);
      this.diffusivity[point] = diffusivity.value(x, y);
      if (this.diffusivity[point] < 0) {
        throw new HastsError(`The diffusivity is negative at ${pointName(x, y)}.`);
      }
      if (velocity) {
        this.velocityX[point] = velocity[0].value(x, y);
        this.velocityY[point] = velocity[1].value(x, y);
        this.tau[point] = this.stabilization(point);
      }
      if (map.values.order < 2) continue;
      const sloped = diffusivity.withGradient(x, y);
      this.driftX[point] = this.velocityX[point] - sloped[1];
      this.driftY[point] = this.velocityY[point] - sloped[2];
    }
  }

  /** The left side of the equation for a function. The map must be of order 2. */
  operator({ dx, dy, laplacian }: PointValues, point: number): number {
    return (
      this.driftX[point] * dx[point] +
      this.driftY[point] * dy[point] -
      this.diffusivity[point] * laplacian[point]
    );
  }

  private stabilization(point: number): number {
    const { sx, sy, tx, ty } = this.map;
    const ux = this.velocityX[point];
    const uy = this.velocityY[point];
    // How many elements the flow passes in unit time; its length along the flow is |u| over this.
    const rate = Math.max(
      Math.abs(ux * sx[point] + uy * sy[point]),
      Math.abs(ux * tx[point] + uy * ty[point]),
    );
    if (rate === 0) return 0;
    // A formula may give -0, which would turn an infinite Péclet number round.
    const peclet = (ux * ux + uy * uy) / (2 * rate * Math.abs(this.diffusivity[point]));
    return upwinding(peclet) / (2 * rate);
  }
}
