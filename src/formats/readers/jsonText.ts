// JSON as text: parsing it, and finding the line of a fault.
import { HastsError } from '../../kernel/common/errors';
import { LIMITS } from '../../kernel/common/limits';
import { formatCount, quoted } from '../../kernel/common/words';

/** Enough for a control point on each of the most elements that a document may have. */
const MAX_VALUES = 5 * LIMITS.elements;

export function parseJson(text: string): unknown {
  let values = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === ',') values++;
  }
  if (values > MAX_VALUES) {
    throw new HastsError(
      `The JSON has ${formatCount(values)} values; the limit is ${formatCount(MAX_VALUES)}.`,
    );
  }
  try {
    return JSON.parse(text);
  } catch {
    // What the engines say differs, and often names no place.
    const at = firstFault(text);
    const rest = text.slice(at, at + 50).trim();
    const line = text.slice(0, at).trimEnd().split('\n').length;
    if (rest === '') throw new HastsError(`Line ${line}: the JSON is cut short.`);
    const found = /^[\w.+-]+|^.*/.exec(rest)![0];
    const own = text.slice(0, at).split('\n').length;
    throw new HastsError(`Line ${own}: ${quoted(found)} is not valid JSON here.`);
  }
}

const NUMBER = String.raw`[ \t\n]*-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?[ \t\n]*`;
/** Large documents are mostly numbers and rows of them, which are passed over many at a time. */
const RUN = new RegExp(
  `(?:(?:${NUMBER}|[ \\t\\n]*\\[(?:${NUMBER},){0,8}${NUMBER}\\]),){1,500}`,
  'y',
);

type Expected = 'value' | 'name' | 'colon' | 'comma';

/** The offset of the first token that breaks the grammar, or the text's length. */
function firstFault(text: string): number {
  const tokens = /[ \t\n]*(?:("(?:[^"\\\n]|\\.){0,10000}"|[\w.+-]+)|([^]))/y;
  const closers: string[] = [];
  let expected: Expected = 'value';
  let mayClose = false;
  for (let match; (match = tokens.exec(text));) {
    const [, scalar, mark] = match;
    const start = tokens.lastIndex - (scalar ?? mark).length;
    const opens: boolean = expected === 'value' && (mark === '{' || mark === '[');
    if (scalar !== undefined) {
      const fits = expected === 'value' || (expected === 'name' && scalar[0] === '"');
      if (!fits || !isScalar(scalar)) return tokens.lastIndex === text.length ? text.length : start;
      expected = expected === 'name' ? 'colon' : 'comma';
    } else if (opens) {
      closers.push(mark === '{' ? '}' : ']');
      expected = mark === '{' ? 'name' : 'value';
    } else if (mark === closers.at(-1) && mayClose) {
      closers.pop();
      expected = 'comma';
    } else if (mark === ':' && expected === 'colon') {
      expected = 'value';
    } else if (mark === ',' && expected === 'comma' && closers.length > 0) {
      expected = closers.at(-1) === '}' ? 'name' : 'value';
    } else {
      return mark === '"' && !text.includes('\n', start) ? text.length : start;
    }
    mayClose = opens || expected === 'comma';
    RUN.lastIndex = tokens.lastIndex;
    while (mark === ',' && closers.at(-1) === ']' && RUN.test(text))
      tokens.lastIndex = RUN.lastIndex;
  }
  return text.length;
}

function isScalar(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

/** The line on which an entry of a top-level list starts, in valid JSON. */
export function lineOfEntry(text: string, list: string, position: number): number {
  let [depth, entry, isInList] = [0, 0, false];
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.){0,10000}"|[[\]{},]/g)) {
    if (depth === 1 && token[0] === '"') isInList = token.toLowerCase() === `"${list}"`;
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (isInList && depth === 2 && (token === '[' || token === ',') && entry++ === position) {
      const start = index + 1 + text.slice(index + 1).search(/\S/);
      return text.slice(0, start).split('\n').length;
    }
  }
  return 1;
}
