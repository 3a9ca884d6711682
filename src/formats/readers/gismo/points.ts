// A point cloud of G+Smo: a matrix with a column for each point, and perhaps one of their parameters.
import { HastsError, type Warn } from '../../../kernel/common/errors';
import { counted, formatCount } from '../../../kernel/common/words';
import type { PointCloud } from '../../../kernel/space/pointCloud';
import { attributeOf, childOf, childrenOf, numbersOf, parseXml, type XmlElement } from './xml';

export function readGismoPoints(text: string, warn: Warn): PointCloud {
  const matrices = childrenOf(childOf(parseXml(text), 'xml'), 'Matrix');
  const [points, parameters] = [3, 2].map((rows) =>
    matrices.find((matrix) => Number(attributeOf(matrix, 'rows')) === rows),
  );
  if (!points) throw new HastsError('The XML holds no points: it has no <Matrix> with 3 rows.');
  const others = matrices.length - (parameters ? 2 : 1);
  if (others > 0)
    warn(
      `Only the first matrices of 3 and of 2 rows are read, and not ${counted(others, 'other')}.`,
    );
  const cloud = {
    positions: byColumns(points, 3),
    parameters: parameters && byColumns(parameters, 2),
  };
  const count = cloud.positions.length / 3;
  if (!cloud.parameters || cloud.parameters.length === 2 * count) return cloud;
  throw new HastsError(
    `The XML has ${counted(count, 'point')}, but parameters for ${formatCount(cloud.parameters.length / 2)}.`,
  );
}

function byColumns(matrix: XmlElement, rows: number): Float64Array {
  const numbers = numbersOf(matrix, 'Matrix');
  const columns = Number(attributeOf(matrix, 'cols'));
  if (numbers.length !== rows * columns) {
    throw new HastsError(
      `A <Matrix> of ${rows} rows and ${formatCount(columns)} columns has ${counted(numbers.length, 'number')}.`,
    );
  }
  return new Float64Array(numbers.length).map(
    (_, at) => numbers[(at % rows) * columns + Math.floor(at / rows)],
  );
}
