import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { perAxis } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import { counted, formatCount, quoted } from '../../kernel/common/words';
import type { HastsDocument } from '../../kernel/document/document';
import type { ControlPoint } from '../../kernel/space/surface';
import { checkPieceCount, fieldsOf, realOf, refuseAt, wholeOf } from './fields';
import { nurbsDocument } from './nurbs';
import { within, type Reader } from './reader';

/** Child elements by tag, attributes by "@" and name, and the text as "#text". */
type XmlElement = Record<string, unknown>;

const MAX_TAGS = 500_000;
const SURFACE_TYPE = /^(TensorBSpline|TensorNurbs|THBSpline|HBSpline)2$/;

export const gismoReader: Reader = {
  format: 'G+Smo XML',
  recognises: (head) => /^\s*</.test(head),
  read: (text) => {
    const [root] = childrenOf(parseXml(text), 'xml');
    if (!root) throw new HastsError('The file is XML, but not from G+Smo: its root is not <xml>.');
    const geometries = childrenOf(root, 'Geometry');
    const surfaces = geometries.filter((geometry) =>
      SURFACE_TYPE.test(attributeOf(geometry, 'type')),
    );
    const other = geometries.find((geometry) => !SURFACE_TYPE.test(attributeOf(geometry, 'type')));
    if (surfaces.length === 0) {
      throw new HastsError(
        other
          ? `The file holds ${describeKind(other)}; only spline surfaces can be opened.`
          : 'The file has no <Geometry> element directly under <xml>.',
      );
    }
    return surfaces.map((geometry, k) => ({
      name: `Patch ${k + 1}`,
      build: (warn) => {
        if (other) warn(`The file also holds ${describeKind(other)}, which is left out.`);
        return within(`Patch ${k + 1}`, () => surfaceDocument(geometry));
      },
    }));
  },
};

function parseXml(text: string): XmlElement {
  checkPieceCount(text, '<', MAX_TAGS, 'tags');
  // Real files have blank lines before the declaration. Blanking it out keeps the line numbers.
  const body = text.replace(/<\?xml\s[^<>]*\?>/, (declaration) => declaration.replace(/./g, ' '));
  const verdict = XMLValidator.validate(body);
  if (verdict !== true) {
    if (!body.includes('</xml>') && body.includes('<xml')) {
      refuseAt({ line: body.trimEnd().split('\n').length }, 'the XML is cut short, with no </xml>');
    }
    const problem = verdict.err.msg
      .slice(0, 160)
      .replace(/[\p{C}\s]+/gu, ' ')
      .replace(/\.$/, '');
    refuseAt(verdict.err, `the XML is not well formed: ${problem}`);
  }
  try {
    return new XMLParser({
      ignoreAttributes: false,
      attributeNamePrefix: '@',
      alwaysCreateTextNode: true,
      parseTagValue: false,
      trimValues: false,
      processEntities: false,
      isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
    }).parse(body);
  } catch (error) {
    throw new HastsError(`The XML cannot be read: ${quoted((error as Error).message)}.`);
  }
}

function childrenOf(element: XmlElement, tag: string): XmlElement[] {
  return (element[tag] as XmlElement[] | undefined) ?? [];
}

function childOf(element: XmlElement, tag: string): XmlElement {
  const [child] = childrenOf(element, tag);
  if (!child) throw new HastsError(`A <${tag}> element is missing.`);
  return child;
}

function attributeOf(element: XmlElement, name: string): string {
  return String(element[`@${name}`] ?? '').trim();
}

function numbersOf(element: XmlElement, tag: string): number[] {
  return fieldsOf(String(element['#text'] ?? '')).map((field) => realOf(field, `<${tag}>`));
}

function describeKind(geometry: XmlElement): string {
  const type = attributeOf(geometry, 'type');
  const kind = /[34]$/.test(type)
    ? 'a volume'
    : /^(BSpline|Nurbs)$|1$/.test(type)
      ? 'a curve'
      : 'a geometry';
  return `${kind} of type ${quoted(type)}`;
}

function surfaceDocument(geometry: XmlElement): HastsDocument {
  const outer = childOf(geometry, 'Basis');
  if (childrenOf(outer, 'box').some((box) => attributeOf(box, 'level') !== '0')) {
    throw new HastsError(
      'This hierarchical surface has refined boxes, and so control points on finer levels. A document holds control points on level 1 only.',
    );
  }
  const type = attributeOf(geometry, 'type');
  const directions = childrenOf(
    type === 'TensorBSpline2' ? outer : childOf(outer, 'Basis'),
    'Basis',
  );
  if (directions.length !== 2) {
    refuseAt('<Basis>', `a surface needs 2 directions, but there are ${directions.length}`);
  }
  if (attributeOf(directions[0], 'index') === '1') directions.reverse();
  const vectors = perAxis((axis) => childOf(directions[axis], 'KnotVector'));
  return nurbsDocument({
    degree: perAxis((axis) => wholeOf(attributeOf(vectors[axis], 'degree'), '<KnotVector degree>')),
    knots: perAxis((axis) => numbersOf(vectors[axis], 'KnotVector')),
    points: pointsOf(
      childOf(geometry, 'coefs'),
      type === 'TensorNurbs2' ? numbersOf(childOf(outer, 'weights'), 'weights') : undefined,
    ),
  });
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
  return Array.from({ length: count }, (_, k) => {
    const [x, y, z = 0] = values.slice(dimension * k, dimension * (k + 1));
    return [x, y, z, weights?.[k] ?? 1];
  });
}
