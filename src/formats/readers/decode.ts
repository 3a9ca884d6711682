import { HastsError } from '../../kernel/common/errors';

export interface Decoded {
  /** With line feeds for line ends, and no byte-order mark. */
  readonly text: string;
  /** True when the bytes were not Unicode, and were taken for Windows-1252. */
  readonly isGuessed: boolean;
}

const END_OF_FILE_MARK = '\x1a';

export function decodeText(bytes: Uint8Array): Decoded {
  const startsWith = (...signature: number[]): boolean => signature.every((b, k) => bytes[k] === b);
  if (startsWith(0x50, 0x4b, 3, 4)) {
    throw new HastsError('The file is a compressed archive. Unpack it first.');
  }
  // Every format starts with ASCII, so UTF-16 shows even without its mark.
  const wide =
    startsWith(0xff, 0xfe) || (bytes[0] > 0 && bytes[1] === 0)
      ? 'utf-16le'
      : startsWith(0xfe, 0xff) || (bytes[0] === 0 && bytes[1] > 0)
        ? 'utf-16be'
        : undefined;
  const unicode = wide ? new TextDecoder(wide).decode(bytes) : strictUtf8(bytes);
  let text = unicode ?? windows1252(bytes.subarray(startsWith(0xef, 0xbb, 0xbf) ? 3 : 0));

  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === END_OF_FILE_MARK) end--;
  text = text.slice(0, end);
  if (text.includes('\0')) {
    throw new HastsError('The file is binary, or text in an encoding other than UTF-8 or UTF-16.');
  }
  return {
    text: text.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n'),
    isGuessed: unicode === undefined,
  };
}

/** Node 20 decodes this code page as Latin-1, which has control characters from 0x80 to 0x9F. */
function windows1252(bytes: Uint8Array): string {
  const block = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => block[control.charCodeAt(0) - 0x80]);
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
