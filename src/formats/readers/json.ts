import { HastsError } from '../../kernel/common/errors';
import { quoted } from '../../kernel/common/words';
import type { Reader } from './reader';

export const jsonReader: Reader = {
  format: 'HASTS document',
  recognises: (head) => /^\s*[{[]|"format"\s*:\s*"hasts"/.test(head),
  read: (text) => {
    const value = parseJson(text);
    return [{ name: 'Document', build: () => value }];
  },
};

function parseJson(text: string): unknown {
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
