// A Bézier extraction that another program wrote. Nothing in it is mended: it is here to be checked.
import { rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import type { Box } from '../common/box';
import { HastsError } from '../common/errors';
import type { ControlPoint } from '../space/surface';
import type {
  BasisKind,
  BezierElement,
  BezierMesh,
  Face,
  FaceKind,
  FunctionOrigin,
  Rounding,
} from './bezierMesh';
import { findFaces } from './neighbours';

/** Functions, patches and levels count from 0. */
export interface ForeignElement {
  readonly degree: Pair<number>;
  /** Both are absent in a file that only lists its elements and functions. */
  readonly functions?: readonly number[];
  readonly rows?: readonly (readonly number[])[];
  /** Its Bézier control points, in a file without nodes. */
  readonly points?: readonly ControlPoint[];
  readonly patch?: number;
  readonly level?: number;
  readonly box?: Box;
}

export interface ForeignData {
  readonly elements: readonly ForeignElement[];
  readonly functionCount: number;
  /** A control point for each function. */
  readonly nodes?: readonly ControlPoint[];
  readonly origins?: readonly FunctionOrigin[];
  readonly basis?: BasisKind;
  readonly units?: string;
  readonly rounding: Rounding;
}

export class ForeignMesh implements BezierMesh {
  readonly elementCount: number;
  readonly functionCount: number;
  readonly basis?: BasisKind;
  readonly rounding: Rounding;
  readonly nodes?: readonly ControlPoint[];
  readonly originOf?: (number: number) => FunctionOrigin;
  private readonly buffers: Pick<BezierElement, 'functions' | 'operator'>;
  /** Each is worked out once. */
  private readonly nets: Float64Array[] = [];
  private knownFaces?: Face[];

  constructor(readonly data: ForeignData) {
    const { elements, nodes, origins } = data;
    let [mostRows, longestRow] = [0, 0];
    elements.forEach(({ degree, rows, points, box }, position) => {
      if (!rows || !(nodes || points || box)) {
        const missing = rows ? '"points" or "box"' : '"functions" and "operator"';
        throw new HastsError(
          `Element ${position} has no ${missing}, so the file can only be compared with a document.`,
        );
      }
      mostRows = Math.max(mostRows, rows.length);
      longestRow = Math.max(longestRow, rowLength(degree));
    });
    this.elementCount = elements.length;
    this.functionCount = data.functionCount;
    this.basis = data.basis;
    this.rounding = data.rounding;
    this.nodes = nodes;
    this.originOf = origins && ((number) => origins[number]);
    this.buffers = {
      functions: new Int32Array(mostRows),
      operator: new Float64Array(mostRows * longestRow),
    };
  }

  element(position: number): BezierElement {
    const own = this.data.elements[position];
    const { degree, functions = [], rows = [], patch, level, box } = own;
    const { operator } = this.buffers;
    const size = rowLength(degree);
    this.buffers.functions.set(functions);
    for (let k = 0, at = 0; k < rows.length; k++) {
      for (let column = 0, row = rows[k]; column < size; column++) operator[at++] = row[column];
    }
    const net = (this.nets[position] ??= netOf(own, this.data.nodes));
    return {
      degree,
      count: rows.length,
      functions: this.buffers.functions,
      operator,
      net,
      patch,
      level,
      box,
    };
  }

  faces(kind: FaceKind): Face[] {
    this.knownFaces ??= findFaces(this.data);
    return this.knownFaces.filter((face) => (face.length === 1) === (kind === 'boundary'));
  }
}

/** Without any points, an element is its box, lying flat. */
function netOf(
  { degree: [p, q], functions = [], rows = [], points, box }: ForeignElement,
  nodes: ForeignData['nodes'],
): Float64Array {
  const size = rowLength([p, q]);
  const net = new Float64Array(4 * size);
  const add = (column: number, share: number, point: ControlPoint): void => {
    const weight = share * point[3];
    for (let c = 0; c < 3; c++) net[c * size + column] += weight * point[c];
    net[3 * size + column] += weight;
  };
  for (let column = 0; column < size; column++) {
    if (nodes) {
      for (let k = 0; k < rows.length; k++) {
        if (rows[k][column] !== 0) add(column, rows[k][column], nodes[functions[k]]);
      }
    } else if (points) {
      add(column, 1, points[column]);
    } else {
      const [s0, s1, t0, t1] = box!;
      const [u, v] = [(column % (p + 1)) / p, Math.floor(column / (p + 1)) / q];
      add(column, 1, [s0 + u * (s1 - s0), t0 + v * (t1 - t0), 0, 1]);
    }
  }
  return net;
}
