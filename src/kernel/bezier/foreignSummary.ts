import type { Pair } from '../common/axis';
import { areaOf } from './area';
import type { ForeignMesh } from './foreignMesh';

export interface ForeignSummary {
  /** The first element's, and all that occur. */
  readonly degree: Pair<number>;
  readonly degrees: readonly Pair<number>[];
  readonly elements: number;
  readonly functions: number;
  /** Empty where the file does not say. */
  readonly levels: readonly { readonly elements: number; readonly functions: number }[];
  /** Stretches of edge that have one element, and those with more. */
  readonly boundaryEdges: number;
  readonly innerEdges: number;
  /** The inner ones that are only a part of some element's side. */
  readonly hangingEdges: number;
  readonly area: number;
}

export function describeForeign(mesh: ForeignMesh): ForeignSummary {
  const { elements, origins = [] } = mesh.data;
  const levels: { elements: number; functions: number }[] = [];
  const count = (level: number | undefined, kind: 'elements' | 'functions'): void => {
    if (level === undefined || level < 0) return;
    while (levels.length <= level) levels.push({ elements: 0, functions: 0 });
    levels[level][kind]++;
  };
  for (const { level } of elements) count(level, 'elements');
  for (const { level } of origins) count(level, 'functions');
  const inner = mesh.faces('inner');
  return {
    degree: elements[0].degree,
    degrees: [...new Map(elements.map(({ degree }) => [degree.join(), degree])).values()],
    elements: mesh.elementCount,
    functions: mesh.functionCount,
    levels,
    boundaryEdges: mesh.faces('boundary').length,
    innerEdges: inner.length,
    hangingEdges: inner.filter((face) =>
      face.some(({ range }) => Math.abs(range[1] - range[0]) < 1),
    ).length,
    area: areaOf(mesh),
  };
}
