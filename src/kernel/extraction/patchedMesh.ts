import type {
  BasisKind,
  ElementTree,
  Face,
  FaceKind,
  FunctionOrigin,
  PlacedElement,
  PlacedMesh,
} from '../bezier/bezierMesh';
import { boxFaces, type Tiling } from '../bezier/boxFaces';
import { rowLength } from '../bspline/bernstein';
import type { Pair } from '../common/axis';
import { countUpTo } from '../common/sorted';
import type { Joins } from '../tmesh/joins';
import type { TMesh } from '../tmesh/mesh';
import type { ElementNode } from './elementNode';

/** What expands one patch's elements. Its buffers are large beside a small patch. */
interface Expander {
  element(position: number): PlacedElement;
  nodeAt?(position: number): ElementNode;
}

/** One patch's share in a mesh. */
export interface PatchElements {
  readonly mesh: TMesh;
  readonly count: number;
  readonly levels?: Uint8Array;
  /** True when an element may carry two parts of one function, as round a narrow tube. */
  readonly meetsItself: boolean;
  boxes(): Float64Array;
  open(): Expander;
}

export interface MeshFunctions {
  readonly count: number;
  readonly basis?: BasisKind;
  originOf(number: number): FunctionOrigin;
  supportStarts?(): Pair<Float64Array>;
}

const MOST_OPEN = 32;

/** The elements of a model's patches, one patch after the other. */
export class PatchedMesh implements PlacedMesh {
  readonly elementCount: number;
  readonly functionCount: number;
  readonly basis?: BasisKind;
  readonly patchStarts: Int32Array;
  readonly tree?: ElementTree;
  private readonly opened = new Map<number, Expander>();
  private knownTilings?: Tiling[];

  constructor(
    private readonly patches: readonly PatchElements[],
    private readonly joins: Joins,
    private readonly functions: MeshFunctions,
  ) {
    const starts = (this.patchStarts = new Int32Array(patches.length + 1));
    patches.forEach(({ count }, patch) => (starts[patch + 1] = starts[patch] + count));
    this.elementCount = starts[patches.length];
    this.functionCount = functions.count;
    this.basis = functions.basis;
    if (functions.basis === 'truncated' && !patches.some(({ meetsItself }) => meetsItself)) {
      this.tree = {
        nodeAt: (position) => {
          const patch = this.patchAt(position);
          return this.expander(patch).nodeAt!(position - starts[patch]);
        },
      };
    }
  }

  element(position: number): PlacedElement {
    const patch = this.patchAt(position);
    const element = this.expander(patch).element(position - this.patchStarts[patch]);
    return this.patches[patch].meetsItself ? withPartsSummed(element) : element;
  }

  faces(kind: FaceKind): Iterable<Face> {
    return boxFaces(this.tilings, this.joins, kind);
  }

  originOf(number: number): FunctionOrigin {
    return this.functions.originOf(number);
  }

  supportStarts(): Pair<Float64Array> | undefined {
    return this.functions.supportStarts?.();
  }

  /** By level, then by patch, then by the lower-left corner: t, then s. */
  fileOrder(): Int32Array {
    const byLevel: Int32Array[][] = [];
    this.tilings.forEach(({ boxes, first }, patch) => {
      const { count, levels } = this.patches[patch];
      const own: number[][] = [];
      for (let k = 0; k < count; k++) (own[levels?.[k] ?? 0] ??= []).push(k);
      own.forEach((list, level) => {
        list.sort((a, b) => boxes[4 * a + 2] - boxes[4 * b + 2] || boxes[4 * a] - boxes[4 * b]);
        (byLevel[level] ??= []).push(Int32Array.from(list).map((k) => first + k));
      });
    });
    const order = new Int32Array(this.elementCount);
    byLevel.flat().reduce((at, run) => (order.set(run, at), at + run.length), 0);
    return order;
  }

  private get tilings(): Tiling[] {
    return (this.knownTilings ??= this.patches.map((own, patch) => ({
      mesh: own.mesh,
      boxes: own.boxes(),
      first: this.patchStarts[patch],
    })));
  }

  private patchAt(position: number): number {
    return this.patches.length === 1 ? 0 : countUpTo(this.patchStarts, position) - 1;
  }

  private expander(patch: number): Expander {
    let expander = this.opened.get(patch);
    if (!expander) {
      if (this.opened.size === MOST_OPEN) this.opened.delete(this.opened.keys().next().value!);
      this.opened.set(patch, (expander = this.patches[patch].open()));
    }
    return expander;
  }
}

function withPartsSummed(element: PlacedElement): PlacedElement {
  const size = rowLength(element.degree);
  const functions = Int32Array.from(new Set(element.functions.subarray(0, element.count)));
  if (functions.length === element.count) return element;
  const operator = new Float64Array(functions.length * size);
  for (let row = 0; row < element.count; row++) {
    const at = size * functions.indexOf(element.functions[row]);
    for (let k = 0; k < size; k++) operator[at + k] += element.operator[row * size + k];
  }
  return { ...element, count: functions.length, functions, operator };
}
