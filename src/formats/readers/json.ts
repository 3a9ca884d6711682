import { HastsError } from '../../kernel/common/errors';
import { LIMITS } from '../../kernel/common/limits';
import { formatCount, quoted } from '../../kernel/common/words';
import { inUsualCase } from './letterCase';
import type { Reader, Warn } from './reader';

export const jsonReader: Reader = {
  format: 'HASTS document',
  recognises: (head) => /^\s*[{[]|"format"\s*:\s*"hasts"/i.test(head),
  read: (text, warn) => {
    const value = parseJson(withoutHeader(text, warn));
    return { surfaces: [{ name: 'Document', build: (warn) => inUsualCase(value, warn) }] };
  },
};

/** Passes over a comment, title or code fence above the document. Line numbers stay. */
function withoutHeader(text: string, warn: Warn): string {
  const start = /^\s*[{[]/.test(text) ? -1 : text.search(/^[ \t]*\{/m);
  if (start < 0) return text;
  warn('The text above the document is ignored.');
  const body = text.slice(start).trimEnd();
  return (
    text.slice(0, start).replace(/[^\n]+/g, '') + (body.endsWith('```') ? body.slice(0, -3) : body)
  );
}

/** Enough for a control point on each of the most elements that a document may have. */
const MAX_VALUES = 5 * LIMITS.elements;

function parseJson(text: string): unknown {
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
