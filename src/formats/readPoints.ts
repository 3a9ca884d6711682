import { HastsError, type Warn } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';
import { checkPointCount, type PointCloud } from '../kernel/space/pointCloud';
import { decodeText } from './readers/decode';
import { readGismoPoints } from './readers/gismo/points';
import { isBinaryStl, readBinaryStl, readObj, readTextStl } from './readers/points/meshVertices';
import { readPly } from './readers/points/ply';
import { readTable } from './readers/points/table';

const HEAD = 2 ** 17;

/** A table, G+Smo XML, or the vertices of PLY, OBJ or STL. Recognises the format by content. */
export function readPoints(bytes: Uint8Array, warn: Warn): PointCloud {
  checkPointFileSize(bytes.length);
  const cloud = readAny(bytes, warn);
  checkPointCount(cloud.positions.length / 3);
  return cloud;
}

/** For callers that know a file's size before they read it. */
export function checkPointFileSize(bytes: number): void {
  if (bytes <= LIMITS.pointFileBytes) return;
  throw new HastsError(
    `The file is larger than the limit of ${LIMITS.pointFileBytes / 2 ** 20} MB for points.`,
  );
}

function readAny(bytes: Uint8Array, warn: Warn): PointCloud {
  const raw = new TextDecoder('latin1').decode(bytes.subarray(0, HEAD));
  if (/^ply\s[^]*?\bformat\s+binary/.test(raw)) return readPly(bytes, raw);
  if (isBinaryStl(bytes)) return readBinaryStl(bytes);
  const { text } = decodeText(bytes);
  if (!/\S/.test(text)) throw new HastsError('The file is empty.');
  const head = text.slice(0, HEAD);
  if (/^\s*ply\s/i.test(head)) return readPly(bytes, head);
  if (/<xml[\s>]|^\s*</i.test(head)) return readGismoPoints(text, warn);
  if (/^\s*solid\b/i.test(head) && /\bfacet\b/i.test(head)) return readTextStl(text);
  if (/^[ \t]*v[ \t]+[-+.\d]/m.test(head)) return readObj(text);
  if (/^\s*[{[]\s*["[{]/.test(head)) {
    throw new HastsError('The file is JSON, perhaps a document, and no list of points.');
  }
  return readTable(text, warn);
}
