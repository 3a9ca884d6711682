import { describe, expect, it } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { HastsError } from '../../src/kernel/common/errors';
import { compareMethods } from '../../src/kernel/changes/compare';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { refineModel, refineModelSingleLevel } from '../../src/kernel/changes/refine';
import type { Region } from '../../src/kernel/hierarchy/marking';

const grid = new Model(gridDocument([3, 3], [8, 8]));
const both = (model: Model) => ({ hierarchical: model, singleLevel: model });
const point: Region = { kind: 'curve', points: [[0.45, 0.45]] };

describe('compareMethods', () => {
  it('finds the methods equal when everything is marked', () => {
    const { hierarchical, singleLevel } = compareMethods(both(grid), { kind: 'all' }, {});
    const shared = { elements: 256, functions: 361, splitOutside: 0, propagated: [] };
    expect(hierarchical).toMatchObject({ ...shared, controlPoints: 121 });
    expect(singleLevel).toMatchObject({ ...shared, controlPoints: 361 });
  });

  it('counts the elements that a single level splits unasked', () => {
    const { hierarchical, singleLevel } = compareMethods(both(grid), point, {});
    expect(hierarchical).toMatchObject({ elements: 67, splitOutside: 0 });
    expect(singleLevel.splitOutside).toBeGreaterThan(0);
    expect(singleLevel.splitOutside).toBe(refineModelSingleLevel(grid, point).added.splitOutside);
  });

  it('counts those that widening splits', () => {
    // The finer bicubic function centred on the element reaches into all of its neighbours.
    expect(compareMethods(both(grid), point, { widen: true }).hierarchical.splitOutside).toBe(8);
  });

  it('counts those that grading splits', () => {
    const start = refineModel(grid, point).model;
    const { hierarchical } = compareMethods(both(start), point, { graded: 2 });
    // The cubic functions on one element cover 7 x 7, of which one was refined before.
    expect(hierarchical.splitOutside).toBe(48);
  });

  it('refuses an unsuitable mesh', () => {
    const unsuitable = both(new Model(exampleDocument('violation')));
    expect(() => compareMethods(unsuitable, point, {})).toThrow(HastsError);
  });
});
