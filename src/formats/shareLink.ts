import { Unzlib, zlibSync } from 'fflate';
import { HastsError, type Warn } from '../kernel/common/errors';
import { LIMITS } from '../kernel/common/limits';
import { formatCount } from '../kernel/common/words';
import { admitDocument } from '../kernel/document/admit';
import type { AnyDocument } from '../kernel/document/document';
import { joinBytes } from './bytes';

interface LinkPayload {
  readonly document: AnyDocument;
  /** Carried as it is: whoever uses it must check it. */
  readonly view?: unknown;
}

/** Deflate packs at most 1,032 to 1, so one slice unpacks to about a quarter of a megabyte. */
const SLICE = 256;
const UNPACKED_LIMIT = `${LIMITS.unpackedLinkBytes / 2 ** 20} MB`;

export function packLink(payload: LinkPayload): string {
  return packJson(payload, 'The document');
}

export function unpackLink(text: string, warn?: Warn): LinkPayload {
  const { document, view } = unpackJson(text);
  return { document: admitDocument(document, warn), ...(view !== undefined && { view }) };
}

/** Text for a URL fragment: JSON, deflated with a checksum, in base64url. */
export function packJson(payload: object, subject: string): string {
  const tooLarge = (reason: string): HastsError =>
    new HastsError(`${subject} is too large for a link: ${reason}. Send it as a file.`);
  const bytes = new TextEncoder().encode(JSON.stringify(payload));
  if (bytes.length > LIMITS.unpackedLinkBytes) throw tooLarge(`it is over ${UNPACKED_LIMIT}`);
  const packed = zlibSync(bytes, { level: 9 });
  const length = Math.ceil((4 * packed.length) / 3);
  if (length > LIMITS.linkCharacters) {
    throw tooLarge(
      `it needs ${formatCount(length)} characters, and the limit is ${formatCount(LIMITS.linkCharacters)}`,
    );
  }
  return btoa(String.fromCharCode(...packed))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

export function unpackJson(text: string): Record<string, unknown> {
  if (text.length > LIMITS.linkCharacters) {
    throw new HastsError(
      `The link has ${formatCount(text.length)} characters; the limit is ${formatCount(LIMITS.linkCharacters)}.`,
    );
  }
  try {
    const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const bytes = inflateWithinLimit(packed);
    // fflate writes the checksum, but does not test it.
    if (checksumOf(packed) === checksumOf(zlibSync(bytes, { level: 0 }))) {
      return { ...JSON.parse(new TextDecoder().decode(bytes)) };
    }
  } catch (error) {
    if (error instanceof HastsError) throw error;
  }
  throw new HastsError('The link is cut short or damaged. Copy all of it, or ask for it again.');
}

function checksumOf(packed: Uint8Array): string {
  return packed.subarray(-4).join();
}

function inflateWithinLimit(packed: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new Unzlib((chunk) => {
    length += chunk.length;
    if (length > LIMITS.unpackedLinkBytes) {
      throw new HastsError(`The link unpacks to more than the limit of ${UNPACKED_LIMIT}.`);
    }
    chunks.push(chunk);
  });
  for (let at = 0; at < packed.length; at += SLICE) {
    stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
  }
  return joinBytes(chunks);
}
