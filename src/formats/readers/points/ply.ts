// The vertices of a PLY file, in text or in binary of either byte order.
import { HastsError } from '../../../kernel/common/errors';
import { counted, quoted } from '../../../kernel/common/words';
import { checkPointCount, type PointCloud } from '../../../kernel/space/pointCloud';
import { decodeText } from '../decode';
import { realOf, refuseAt, rowsOf, wholeOf } from '../fields';

const TYPES = [
  ['char', 'Int8'],
  ['uchar', 'Uint8'],
  ['short', 'Int16'],
  ['ushort', 'Uint16'],
  ['int', 'Int32'],
  ['uint', 'Uint32'],
  ['float', 'Float32'],
  ['double', 'Float64'],
] as const;

interface NumberType {
  readonly getter: `get${(typeof TYPES)[number][1]}`;
  readonly size: number;
}

interface Element {
  readonly name: string;
  readonly count: number;
  /** A list has the type of its length too. */
  readonly properties: { name: string; type: NumberType; lengthType?: NumberType }[];
}

/** Gives the next number, or undefined at the end. An unwanted one need not be valid. */
type Source = (type: NumberType, isWanted: boolean) => number | undefined;

/** `head` is the start of the file, a character for each byte if the file is binary. */
export function readPly(bytes: Uint8Array, head: string): PointCloud {
  const end = /^[ \t]*end_header[ \t]*(\r\n|\n|\r)/m.exec(head);
  if (!end) throw new HastsError('The PLY header has no "end_header".');
  const { format, elements } = headerOf(head.slice(0, end.index).replace(/\r\n?/g, '\n'));
  const vertices = elements.find(({ name }) => name === 'vertex');
  const axes = vertices?.properties.map(({ name }) => ['x', 'y', 'z'].indexOf(name)) ?? [];
  if (!vertices || ![0, 1, 2].every((axis) => axes.includes(axis))) {
    throw new HastsError('The PLY file has no element "vertex" with properties x, y and z.');
  }
  checkPointCount(vertices.count);
  const source =
    format === 'ascii'
      ? textSource(decodeText(bytes).text)
      : binarySource(bytes.subarray(end.index + end[0].length), format === 'binary_little_endian');
  const positions = new Float64Array(3 * vertices.count);
  const next = (type: NumberType, isWanted: boolean): number => {
    const value = source(type, isWanted);
    if (value !== undefined) return value;
    throw new HastsError(
      `The PLY file is cut short: its header promises ${counted(vertices.count, 'point')}.`,
    );
  };
  for (const element of elements.slice(0, elements.indexOf(vertices) + 1)) {
    const { count, properties } = element;
    for (let item = 0; item < count && properties.length > 0; item++) {
      for (let k = 0; k < properties.length; k++) {
        const { type, lengthType } = properties[k];
        const isWanted = element === vertices && axes[k] >= 0;
        for (let left = lengthType ? next(lengthType, true) : 1; left > 0; left--) {
          const value = next(type, isWanted);
          if (isWanted) positions[3 * item + axes[k]] = value;
        }
      }
    }
  }
  return { positions };
}

function headerOf(text: string): { format: string; elements: Element[] } {
  let format = '';
  const elements: Element[] = [];
  for (const row of rowsOf(text.toLowerCase())) {
    const [keyword, ...rest] = row.fields;
    const typeOf = (name = ''): NumberType => {
      const [, kind] =
        TYPES.find(([old, own]) => name === old || name === own.toLowerCase()) ??
        refuseAt(row, `${quoted(name)} is no type of PLY`);
      return { getter: `get${kind}`, size: Number(kind.replace(/\D/g, '')) / 8 };
    };
    if (keyword === 'format') format = rest[0];
    if (keyword === 'element')
      elements.push({
        name: rest[0],
        count: Math.max(0, wholeOf(rest[1] ?? '', row)),
        properties: [],
      });
    if (keyword !== 'property') continue;
    const lengthType = rest[0] === 'list' ? typeOf(rest[1]) : undefined;
    elements.at(-1)?.properties.push({ name: rest.at(-1)!, type: typeOf(rest.at(-2)), lengthType });
  }
  if (/^(ascii|binary_(little|big)_endian)$/.test(format)) return { format, elements };
  throw new HastsError(`The PLY format ${quoted(format ?? '')} is neither ascii nor binary.`);
}

function textSource(text: string): Source {
  const rows = rowsOf(text);
  let row = rows.next().value;
  while (row && row.fields[0] !== 'end_header') row = rows.next().value;
  let at = Infinity;
  return (_, isWanted) => {
    if (row && at >= row.fields.length) [row, at] = [rows.next().value, 0];
    const field = row?.fields[at++];
    return field === undefined ? undefined : isWanted ? realOf(field, row!) : 0;
  };
}

function binarySource(bytes: Uint8Array, isLittleEndian: boolean): Source {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  return ({ getter, size }) =>
    (at += size) > bytes.length ? undefined : view[getter](at - size, isLittleEndian);
}
