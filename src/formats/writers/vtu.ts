import { rowLength, rowValue } from '../../kernel/bspline/bernstein';
import { perAxis } from '../../kernel/common/axis';
import { boxAt, rangeOf } from '../../kernel/common/box';
import type { Model } from '../../kernel/document/model';
import { fileOrder } from './extractionData';
import { entryOf, facetsOf, type Facets, type Solution } from './facets';
import { unitOf, type Warn } from './writer';

const VTK_TRIANGLE = 5;

/** A VTK unstructured grid of triangles. Each carries the level and the estimate of its element. */
export function* vtuLines(model: Model, warn: Warn, solution?: Solution): Generator<string> {
  const facets = facetsOf(model, solution);
  const { groupOf, kept } = facets.points;
  const { positions, parameters, patchOf, indices } = facets.triangles;
  const cells = indices.length / 3;
  const elementOf = (cell: number): number => patchOf[indices[3 * cell]];
  const levels = model.isSuitable ? model.hierarchy.elementLevels : undefined;
  const numbers = levels && new Int32Array(levels.length);
  if (numbers) fileOrder(model.hierarchy).forEach((position, k) => (numbers[position] = k));
  const unit = unitOf(model, warn);
  const perPoint = (
    name: string,
    width: number,
    text: (vertex: number) => string | number,
  ): Generator<string> =>
    dataArray('Float64', name, width, kept.length, (point) => text(kept[point]));

  yield '<?xml version="1.0"?>';
  if (unit) yield `<!-- units: ${unit} -->`;
  yield '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">';
  yield '<UnstructuredGrid>';
  yield `<Piece NumberOfPoints="${kept.length}" NumberOfCells="${cells}">`;
  yield solution ? '<PointData Scalars="solution">' : '<PointData>';
  yield* perPoint('parameters', 2, (vertex) => entryOf(parameters, vertex, 2).join(' '));
  if (solution) yield* perPoint('solution', 1, (vertex) => solutionAt(facets, vertex));
  yield '</PointData>';
  yield '<CellData Scalars="level">';
  yield* dataArray('Int32', 'level', 1, cells, (cell) => (levels?.[elementOf(cell)] ?? 0) + 1);
  yield* dataArray(
    'Int32',
    'element',
    1,
    cells,
    (cell) => numbers?.[elementOf(cell)] ?? elementOf(cell),
  );
  if (solution) {
    yield* dataArray(
      'Float64',
      'estimator',
      1,
      cells,
      (cell) => solution.estimates[elementOf(cell)],
    );
  }
  yield '</CellData>';
  yield '<Points>';
  yield* perPoint('Points', 3, (vertex) => entryOf(positions, vertex, 3).join(' '));
  yield '</Points>';
  yield '<Cells>';
  yield* dataArray('Int32', 'connectivity', 1, cells, (cell) =>
    entryOf(indices, cell, 3)
      .map((vertex) => groupOf[vertex])
      .join(' '),
  );
  yield* dataArray('Int32', 'offsets', 1, cells, (cell) => 3 * (cell + 1));
  yield* dataArray('UInt8', 'types', 1, cells, () => VTK_TRIANGLE);
  yield* ['</Cells>', '</Piece>', '</UnstructuredGrid>', '</VTKFile>'];
}

function* dataArray(
  type: string,
  name: string,
  components: number,
  count: number,
  entry: (position: number) => string | number,
): Generator<string> {
  const width = components > 1 ? ` NumberOfComponents="${components}"` : '';
  yield `<DataArray type="${type}" Name="${name}"${width} format="ascii">`;
  for (let position = 0; position < count; position++) yield String(entry(position));
  yield '</DataArray>';
}

/** The tessellation's own values are single precision, and not yet divided by the weight. */
function solutionAt({ patches, triangles }: Facets, vertex: number): number {
  const { degree, boxes, nets, values } = patches;
  const patch = triangles.patchOf[vertex];
  const size = rowLength(degree);
  const local = perAxis((axis) => {
    const [low, high] = rangeOf(boxAt(boxes, patch), axis);
    return (triangles.parameters[2 * vertex + axis] - low) / (high - low);
  });
  return (
    rowValue(degree, values!, patch * size, local) /
    rowValue(degree, nets, (4 * patch + 3) * size, local)
  );
}
