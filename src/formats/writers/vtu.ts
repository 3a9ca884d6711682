import { fileOrderOf } from './extractionData';
import { entryOf, facetsOf } from './facets';
import { unitOf, type Subject, type Warn } from './subject';

const VTK_TRIANGLE = 5;

/** A VTK unstructured grid of triangles. Each carries the level and the estimate of its element. */
export function* vtuLines(subject: Subject, warn: Warn): Generator<string> {
  const { mesh, solution, hasPatches } = subject;
  const { drawn, triangles, points } = facetsOf(subject, warn);
  const { groupOf, kept } = points;
  const { positions, parameters, values, elementOf, indices } = triangles;
  const cells = indices.length / 3;
  const numbers = new Int32Array(mesh.elementCount);
  fileOrderOf(mesh).forEach((position, number) => (numbers[position] = number));
  const perCell = (
    type: string,
    name: string,
    of: (element: number) => number,
  ): Generator<string> =>
    dataArray(type, name, 1, cells, (cell) => of(elementOf[indices[3 * cell]]));
  const unit = unitOf(subject, warn);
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
  if (solution) yield* perPoint('solution', 1, (vertex) => values[vertex]);
  yield '</PointData>';
  yield '<CellData Scalars="level">';
  yield* perCell('Int32', 'level', (element) => (drawn.element(element).level ?? 0) + 1);
  yield* perCell('Int32', 'element', (element) => numbers[element]);
  if (hasPatches) yield* perCell('Int32', 'patch', (element) => drawn.element(element).patch! + 1);
  if (solution) yield* perCell('Float64', 'estimator', (element) => solution.estimates[element]);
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
