import { perAxis, type Axis } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { counted, formatCount, quoted } from '../../../kernel/common/words';
import type { AnyDocument } from '../../../kernel/document/document';
import type { ControlPoint } from '../../../kernel/space/surface';
import { uniformKnots } from '../../../kernel/tmesh/mesh';
import { checkDegree, checkKnotCounts } from '../../../kernel/tmesh/validity';
import { refuseAt, wholeOf } from '../fields';
import { nurbsDocument } from '../nurbs';
import { listed, within, type Reader, type Warn } from '../reader';
import { hierarchicalDocument } from './hierarchical';
import {
  attributeOf,
  childOf,
  childrenOf,
  childTags,
  numbersOf,
  parseXml,
  type XmlElement,
} from './xml';

const SURFACE_TYPE = /^(TensorBSpline|TensorNurbs|THBSpline|HBSpline)2$/i;

export const gismoReader: Reader = {
  format: 'G+Smo XML',
  recognises: (head) => /^\s*</.test(head) || /^[ \t]*<\??xml\b/im.test(head),
  read: (text, warn) => {
    const [root] = childrenOf(parseXml(text), 'xml');
    if (!root) throw new HastsError('The file is XML, but not from G+Smo: its root is not <xml>.');
    const geometries = childrenOf(root, 'Geometry');
    const isSurface = (geometry: XmlElement): boolean =>
      SURFACE_TYPE.test(attributeOf(geometry, 'type'));
    const others = describeOthers(geometries.filter((geometry) => !isSurface(geometry)));
    if (!geometries.some(isSurface)) {
      throw new HastsError(
        others
          ? `The file holds ${others}; only spline surfaces can be opened.`
          : 'The file has no <Geometry> element directly under <xml>.',
      );
    }
    if (others) warn(`Only spline surfaces are read, not ${others}.`);
    warnOfOtherElements(root, warn);
    return {
      surfaces: geometries.filter(isSurface).map((geometry, k) => ({
        name: `Patch ${k + 1}`,
        build: (warn) => within(`Patch ${k + 1}`, () => surfaceDocument(geometry, warn)),
      })),
    };
  },
};

function describeOthers(geometries: readonly XmlElement[]): string {
  const counts = new Map<string, number>();
  for (const geometry of geometries) {
    const type = attributeOf(geometry, 'type');
    counts.set(type, (counts.get(type) ?? 0) + 1);
  }
  return listed(
    Array.from(counts, ([type, count]) => {
      const isCurve = /^(BSpline|Nurbs)$|1$/i.test(type);
      const kind = /[34]$/.test(type) ? 'volume' : isCurve ? 'curve' : 'shape';
      return `${count === 1 ? `a ${kind}` : counted(count, kind)} of type ${quoted(type)}`;
    }),
  );
}

function warnOfOtherElements(root: XmlElement, warn: Warn): void {
  const tags = [root, ...childrenOf(root, 'MultiPatch')]
    .flatMap(childTags)
    .filter((tag) => !['geometry', 'multipatch', 'patches'].includes(tag))
    .map((tag) => `<${tag.slice(0, 40)}>`);
  if (tags.length > 0) warn(`Only the geometry is read, not the file's ${listed(tags)}.`);
}

function surfaceDocument(geometry: XmlElement, warn: Warn): AnyDocument {
  const outer = childOf(geometry, 'Basis');
  const boxes = childrenOf(outer, 'box');
  if (boxes.length > 0 && /^(true|1)$/i.test(attributeOf(outer, 'manualLevels'))) {
    refuseAt(
      '<Basis manualLevels>',
      'the levels have knots of their own, but each level of a document halves the one before',
    );
  }
  const type = attributeOf(geometry, 'type').toLowerCase();
  // As in G+Smo, the order of the two says which is which, whatever their "index".
  const directions = childrenOf(
    type === 'tensorbspline2' ? outer : childOf(outer, 'Basis'),
    'Basis',
  );
  if (directions.length !== 2) {
    refuseAt('<Basis>', `a surface needs 2 directions, but there are ${directions.length}`);
  }
  if (attributeOf(directions[0], 'index') === '1') {
    warn('The "index" of each direction is ignored, as G+Smo ignores it: the first one is s.');
  }
  const vectors = perAxis((axis) => childOf(directions[axis], 'KnotVector'));
  const degree = perAxis((axis) =>
    wholeOf(attributeOf(vectors[axis], 'degree'), '<KnotVector degree>'),
  );
  const knots = perAxis((axis) => knotsOf(vectors[axis], degree[axis], axis));
  const points = pointsOf(
    childOf(geometry, 'coefs'),
    type === 'tensornurbs2' ? numbersOf(childOf(outer, 'weights'), 'weights') : undefined,
  );
  return type.startsWith('tensor') || boxes.length === 0
    ? nurbsDocument({ degree, knots, points }, warn)
    : hierarchicalDocument({ degree, knots, points }, boxes, type === 'thbspline2', warn);
}

function knotsOf(vector: XmlElement, degree: number, axis: Axis): number[] {
  if (attributeOf(vector, 'mode').toLowerCase() !== 'uniform') {
    return numbersOf(vector, 'KnotVector');
  }
  const count = wholeOf(attributeOf(vector, 'csize'), '<KnotVector csize>');
  checkDegree(degree, axis);
  checkKnotCounts(count + degree + 1, 1);
  if (count <= degree) {
    refuseAt(
      '<KnotVector csize>',
      `degree ${degree} needs more than ${counted(count, 'function')}`,
    );
  }
  return Array.from(uniformKnots(degree, count - degree));
}

function pointsOf(coefs: XmlElement, weights?: number[]): ControlPoint[] {
  const dimension = wholeOf(attributeOf(coefs, 'geoDim'), '<coefs geoDim>');
  if (dimension !== 2 && dimension !== 3) {
    refuseAt('<coefs geoDim>', `points must have 2 or 3 coordinates, not ${dimension}`);
  }
  const values = numbersOf(coefs, 'coefs');
  const count = values.length / dimension;
  if (!Number.isInteger(count)) {
    refuseAt(
      '<coefs>',
      `${counted(values.length, 'number')} cannot be points of ${dimension} coordinates`,
    );
  }
  if (weights && weights.length !== count) {
    refuseAt(
      '<weights>',
      `there are ${formatCount(weights.length)} for ${counted(count, 'control point')}`,
    );
  }
  const byCoordinate = attributeOf(coefs, 'order').toLowerCase() === 'coordinates';
  return Array.from({ length: count }, (_, id) => {
    const coordinate = (k: number): number =>
      k < dimension ? values[byCoordinate ? k * count + id : id * dimension + k] : 0;
    return [coordinate(0), coordinate(1), coordinate(2), weights?.[id] ?? 1];
  });
}
