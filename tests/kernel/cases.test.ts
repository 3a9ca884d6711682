import { describe, expect, test } from 'vitest';
import type { Box } from '../../src/kernel/common/box';
import { Model } from '../../src/kernel/document/model';
import { summarize } from '../../src/kernel/document/summary';
import { caseDocument, casePath, readCaseFile } from '../support/cases';
import { activeSets, assertNear, byCorner } from '../support/checks';

// eslint-disable-next-line @typescript-eslint/no-explicit-any
const expected: Record<string, any> = readCaseFile('expected.json');

for (const [name, answers] of Object.entries(expected)) {
  const { surfaceAt, surface, operatorRows, ...counts } = answers;
  delete counts.poissonSine;

  describe.skipIf(!casePath(`${name}.hasts.json`))(name, () => {
    const load = () => new Model(caseDocument(name));

    test('counts', () => expect(summarize(load())).toMatchObject(counts));

    if (surface) {
      test('surface point', () => {
        const point = load().patches[0].pointAt(surfaceAt);
        point.forEach((x, k) => assertNear(x, surface[k], 1e-14));
      });
    }

    if (operatorRows) {
      test.each(['hierarchical', 'truncated'] as const)('operator rows, %s basis', (basis) => {
        const extraction = load().patches[0].extraction(basis);
        let rows = 0;
        for (let k = 0; k < extraction.elementCount; k++) rows += extraction.element(k).count;
        expect(rows).toBe(operatorRows[basis]);
      });
    }

    if (casePath(`${name}.listing.json`)) {
      test('every function and element', () => {
        const listing = readCaseFile(`${name}.listing.json`);
        const levels = activeSets(load().patches[0].hierarchy);
        expect(
          levels.flatMap(({ functions }, k) =>
            functions.map(([s, t]) => ({ level: k + 1, knots: { s, t } })),
          ),
        ).toEqual(listing.functions);
        expect(
          levels.flatMap(({ elements }, k) => elements.map((box) => ({ level: k + 1, box }))),
        ).toEqual(
          (listing.elements as { level: number; box: Box }[]).sort(
            (a, b) => a.level - b.level || byCorner(a.box, b.box),
          ),
        );
      });
    }
  });
}
