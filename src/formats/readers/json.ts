import { extractionOfJson, isExtraction } from './extraction/json';
import { parseJson } from './jsonText';
import { inUsualCase } from './letterCase';
import type { Reader, Warn } from './reader';
import { withUnitKnots } from './unitKnots';

export const jsonReader: Reader = {
  format: 'HASTS document',
  recognises: (head) =>
    /^\s*[{[]|"format"\s*:\s*"hasts"|"elements"\s*:|"functions"\s*:/i.test(head),
  read: (text, warn) => {
    const body = withoutHeader(text, warn);
    const value = parseJson(body);
    if (isExtraction(value)) {
      return {
        format: 'Bézier extraction (JSON)',
        surfaces: [],
        extraction: extractionOfJson(value, body, warn),
      };
    }
    return {
      surfaces: [
        { name: 'Document', build: (warn) => withUnitKnots(inUsualCase(value, warn), warn) },
      ],
    };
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
