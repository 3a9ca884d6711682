// XML as G+Smo reads and writes it. Names are matched in any letter case.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { HastsError } from '../../../kernel/common/errors';
import { quoted } from '../../../kernel/common/words';
import { checkPieceCount, fieldsOf, realOf, refuseAt } from '../fields';

/** Child elements by tag, attributes by "@" and name, and the text as "#text". */
export type XmlElement = Record<string, unknown>;

const BASE64_SIZES = new Map([
  ['b64float64', 8],
  ['b64float32', 4],
]);
const MAX_TAGS = 500_000;
const COMMENT_OR_DECLARATION = /<!--[^]*?(?:-->|$)|<\?xml\s[^<>]*\?>/gi;

export function parseXml(text: string): XmlElement {
  checkPieceCount(text, '<', MAX_TAGS, 'tags');
  // Real files have blank lines and comments before the declaration, and comments among numbers.
  // Blanking these out, with any title above the first tag, keeps the line numbers.
  const blank = (part: string): string => part.replace(/[^\n]+/g, ' ');
  const body = text.replace(COMMENT_OR_DECLARATION, blank).replace(/^[^<]+/, blank);
  const verdict = XMLValidator.validate(body);
  if (verdict !== true) {
    if (!/<\/xml\s*>/i.test(body) && /<xml/i.test(body)) {
      refuseAt({ line: text.trimEnd().split('\n').length }, 'the XML is cut short, with no </xml>');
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
      transformTagName: (name) => name.toLowerCase(),
      transformAttributeName: (name) => name.toLowerCase(),
      isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
    }).parse(body);
  } catch (error) {
    throw new HastsError(`The XML cannot be read: ${quoted((error as Error).message)}.`);
  }
}

export function childTags(element: XmlElement): string[] {
  return Object.keys(element).filter((key) => !/^[@#?]/.test(key));
}

export function childrenOf(element: XmlElement, tag: string): XmlElement[] {
  return (element[tag.toLowerCase()] as XmlElement[] | undefined) ?? [];
}

export function childOf(element: XmlElement, tag: string): XmlElement {
  const [child] = childrenOf(element, tag);
  if (!child) throw new HastsError(`A <${tag}> element is missing.`);
  return child;
}

export function attributeOf(element: XmlElement, name: string): string {
  return String(element[`@${name.toLowerCase()}`] ?? '').trim();
}

export function numbersOf(element: XmlElement, tag: string): number[] {
  const text = String(element['#text'] ?? '');
  const format = attributeOf(element, 'format').toLowerCase() || 'ascii';
  if (format === 'ascii') return fieldsOf(text).map((field) => realOf(field, `<${tag}>`));

  const size =
    BASE64_SIZES.get(format) ??
    refuseAt(`<${tag} format>`, `${quoted(format)} is not ascii, b64float64 or b64float32`);
  const refuse = (): never => refuseAt(`<${tag}>`, `the text is not finite numbers in ${format}`);
  let bytes: Uint8Array;
  try {
    bytes = Uint8Array.from(atob(text.replace(/\s/g, '')), (byte) => byte.charCodeAt(0));
  } catch {
    return refuse();
  }
  if (bytes.length % size !== 0) refuse();
  const values = Array.from(
    new (size === 8 ? Float64Array : Float32Array)(bytes.buffer as ArrayBuffer),
  );
  return values.every(Number.isFinite) ? values : refuse();
}
