import { localOf } from '../../kernel/common/box';
import { fileOrderOf } from './extractionData';
import { facetsOf, numbersAt } from './facets';
import { unitOf, type Subject, type Warn } from './subject';

const VTK_TRIANGLE = 5;
const LINES_AT_ONCE = 512;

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
  ): Generator<string> => {
    const texts = Array.from(numbers, (_, element) => `${of(element)}`);
    return dataArray(type, name, 1, cells, (cell) => texts[elementOf[indices[3 * cell]]]);
  };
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
  const { arrays = solution ? [['solution', 1] as const] : [] } = solution?.pointData ?? {};
  const roles = [
    ['Scalars', 1],
    ['Vectors', 3],
  ].flatMap(([role, width]) => {
    const array = arrays.findLast((own) => own[1] === width);
    return array ? ` ${role}="${array[0]}"` : [];
  });
  yield `<PointData${roles.join('')}>`;
  yield* perPoint('parameters', 2, (vertex) => numbersAt(parameters, 2 * vertex, 2));
  const stride = arrays.reduce((sum, [, width]) => sum + width, 0);
  const table = new Float64Array(stride * kept.length);
  // In the vertices' order, which is the elements'.
  for (const vertex of solution ? kept.toSorted((a, b) => a - b) : []) {
    const position = elementOf[vertex];
    const local = localOf(drawn.element(position).box, [
      parameters[2 * vertex],
      parameters[2 * vertex + 1],
    ]);
    table.set(
      solution!.pointData?.at(position, local) ?? [values[vertex]],
      stride * groupOf[vertex],
    );
  }
  let first = 0;
  for (const [name, width] of arrays) {
    const from = (first += width) - width;
    yield* dataArray('Float64', name, width, kept.length, (point) =>
      numbersAt(table, stride * point + from, width),
    );
  }
  yield '</PointData>';
  yield '<CellData Scalars="level">';
  yield* perCell('Int32', 'level', (element) => (drawn.element(element).level ?? 0) + 1);
  yield* perCell('Int32', 'element', (element) => numbers[element]);
  if (hasPatches || solution)
    yield* perCell('Int32', 'patch', (element) => (drawn.element(element).patch ?? 0) + 1);
  if (solution) yield* perCell('Float64', 'estimator', (element) => solution.estimates[element]);
  yield '</CellData>';
  yield '<Points>';
  yield* perPoint('Points', 3, (vertex) => numbersAt(positions, 3 * vertex, 3));
  yield '</Points>';
  yield '<Cells>';
  const corners = indices.map((vertex) => groupOf[vertex]);
  yield* dataArray('Int32', 'connectivity', 1, cells, (cell) => numbersAt(corners, 3 * cell, 3));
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
  for (let position = 0; position < count;) {
    const lines = [];
    while (position < count && lines.length < LINES_AT_ONCE) lines.push(entry(position++));
    yield lines.join('\n');
  }
  yield '</DataArray>';
}
