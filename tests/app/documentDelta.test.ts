import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deltaOf, withDelta } from '../../src/worker/documentDelta';

const numbers = (minLength, maxLength) =>
  fc.array(fc.double({ noNaN: true }), { minLength, maxLength });
const detail = fc
  .tuple(fc.integer({ min: 2, max: 32 }), numbers(3, 7), numbers(3, 7), numbers(3, 3))
  .map(([level, s, t, move]) => ({ level, knots: { s, t }, move }));
const patch = fc.record({ name: fc.string(), details: fc.array(detail) }, { requiredKeys: [] });
const document = fc.oneof(
  patch.map((fields) => ({ version: 1, ...fields })),
  fc.array(patch, { minLength: 1, maxLength: 3 }).map((patches) => ({ version: 2, patches })),
);

test('a document and the difference that is sent give the changed document', () => {
  fc.assert(
    fc.property(document, document, (before, after) => {
      expect(withDelta(before, structuredClone(deltaOf(before, after)))).toEqual(after);
    }),
    { seed: 1 },
  );
});
