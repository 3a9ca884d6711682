// The vertices of OBJ and STL files.
import { HastsError } from '../../../kernel/common/errors';
import { floatList } from '../../../kernel/common/growable';
import { counted } from '../../../kernel/common/words';
import { checkPointCount, type PointCloud } from '../../../kernel/space/pointCloud';
import { realOf, refuseAt, rowsOf } from '../fields';

const [STL_HEADER, STL_TRIANGLE] = [84, 50];

export function readObj(text: string): PointCloud {
  return { positions: rowsAfter('v', text) };
}

export function readTextStl(text: string): PointCloud {
  if (!/endsolid/i.test(text.slice(-1000)))
    throw new HastsError('The STL file is cut short, with no "endsolid".');
  return distinct(rowsAfter('vertex', text));
}

/** By its length, since its header may say anything, "solid" too. Some writers pad the end. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < STL_HEADER) return false;
  const spare = bytes.length - STL_HEADER - STL_TRIANGLE * viewOf(bytes).getUint32(80, true);
  return spare >= 0 && spare < STL_TRIANGLE;
}

export function readBinaryStl(bytes: Uint8Array): PointCloud {
  const view = viewOf(bytes);
  const corners = new Float32Array(9 * view.getUint32(80, true));
  for (let at = 0; at < corners.length; at++) {
    corners[at] = view.getFloat32(
      STL_HEADER + STL_TRIANGLE * Math.floor(at / 9) + 12 + 4 * (at % 9),
      true,
    );
  }
  return distinct(corners);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function rowsAfter(keyword: string, text: string): Float64Array {
  const positions = floatList();
  for (const row of rowsOf(text)) {
    const { fields } = row;
    if (fields[0].toLowerCase() !== keyword) continue;
    if (fields.length < 4)
      refuseAt(row, `a vertex has ${counted(fields.length - 1, 'coordinate')}, and needs 3`);
    for (let k = 1; k <= 3; k++) positions.push(realOf(fields[k], row));
  }
  return positions.view();
}

/** STL repeats a vertex in each of its triangles, which would weigh it that many times. */
function distinct(corners: Float32Array | Float64Array): PointCloud {
  const positions = floatList();
  // Open addressing: each slot holds where a vertex ends in `positions`, or 0.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(corners.length / 2 + 2)));
  const rounded = new Float32Array(3);
  const bits = new Int32Array(rounded.buffer);
  for (let at = 0; at < corners.length; at += 3) {
    let slot = 0;
    for (let k = 0; k < 3; k++) {
      // Adding 0 makes the two zeros one.
      rounded[k] = corners[at + k] + 0;
      slot = Math.imul(slot ^ bits[k], 0x9e3779b1);
      slot ^= slot >>> 15;
    }
    const { data } = positions;
    for (; slots[(slot &= slots.length - 1)] > 0; slot++) {
      const end = slots[slot];
      if (
        data[end - 3] === corners[at] &&
        data[end - 2] === corners[at + 1] &&
        data[end - 1] === corners[at + 2]
      )
        break;
    }
    if (slots[slot] > 0) continue;
    for (let k = 0; k < 3; k++) positions.push(corners[at + k]);
    slots[slot] = positions.length;
    checkPointCount(positions.length / 3);
  }
  return { positions: positions.view() };
}
