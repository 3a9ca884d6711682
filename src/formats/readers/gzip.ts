import { Gunzip } from 'fflate';
import { HastsError } from '../../kernel/common/errors';
import { LIMITS } from '../../kernel/common/limits';
import { joinBytes } from '../bytes';

/** Each piece unpacks to at most about a thousand times this, so the limit is met in time. */
const PIECE = 2 ** 13;

/** The bytes as they are, unless they are gzipped. */
export function unpacked(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((chunk) => (length += chunks[chunks.push(chunk) - 1].length));
  const damaged = new HastsError('The gzipped file is damaged or cut short.');
  for (let at = 0; at < bytes.length; at += PIECE) {
    try {
      stream.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    } catch {
      throw damaged;
    }
    if (length > LIMITS.fileBytes) {
      throw new HastsError(
        `Unpacked, the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`,
      );
    }
  }
  if (length === 0 && bytes.length < 20) throw damaged;
  return joinBytes(chunks);
}
