import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { HULL_STUDY } from '../../src/examples/hullStudy';
import { formatCount } from '../../src/kernel/common/words';
import { compareMethods, type Comparison } from '../../src/kernel/changes/compare';
import { Model } from '../../src/kernel/document/model';
import { verifyModel } from '../../src/kernel/inspect/verify';

const hull = new Model(exampleDocument('hull'));
const steps: Comparison[] = [];
for (const { region, rings } of HULL_STUDY) {
  const last = steps.at(-1);
  const starts = {
    hierarchical: last?.hierarchical.model ?? hull,
    singleLevel: last?.singleLevel.model ?? hull,
  };
  steps.push(compareMethods(starts, region, { rings }));
}

describe('the hull study', () => {
  it('gives the counts in the manual', () => {
    const page = readFileSync(new URL('../../docs/hull-study.md', import.meta.url), 'utf8');
    const rows = page.replace(/ +/g, ' ');
    steps.forEach(({ hierarchical, singleLevel }, step) => {
      const expectRow = (...counts: number[]) =>
        expect(rows).toContain(
          `| ${HULL_STUDY[step].label} | ${counts.map(formatCount).join(' | ')} |\n`,
        );
      const { elements, functions, controlPoints, splitOutside } = hierarchical;
      expectRow(elements, functions, controlPoints, splitOutside);
      expectRow(
        singleLevel.elements,
        singleLevel.functions,
        singleLevel.asked.length,
        singleLevel.propagated.length,
        singleLevel.splitOutside,
      );
    });
  });

  it('adds functions at each step, and propagates on a single level only', () => {
    steps.forEach(({ hierarchical, singleLevel }, step) => {
      const before = steps[step - 1];
      expect(hierarchical.functions).toBeGreaterThan(before?.hierarchical.functions ?? 75);
      expect(hierarchical).toMatchObject({ controlPoints: 75, splitOutside: 0, propagated: [] });
      expect(singleLevel.propagated.length).toBeGreaterThan(0);
      expect(
        singleLevel.controlPoints - singleLevel.asked.length - singleLevel.propagated.length,
      ).toBe(before?.singleLevel.controlPoints ?? 75);
    });
  });

  it('keeps the surface, and ends on the refined example', () => {
    const { hierarchical, singleLevel } = steps.at(-1)!;
    expect(verifyModel(singleLevel.model, hull).at(-1)!.outcome).toBe('passed');
    expect(hierarchical.model.document.refined).toEqual(exampleDocument('hull-refined').refined);
  });
});
