import { describe, expect, it } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { rowValue } from '../../src/kernel/bspline/bernstein';
import { bsplineValue } from '../../src/kernel/bspline/bspline';
import { boxAt, centreOf } from '../../src/kernel/common/box';
import { gridDocument } from '../../src/kernel/document/meshFields';
import { piecesOf } from '../../src/kernel/inspect/pieces';
import { Model } from '../../src/kernel/document/model';
import { refineModel } from '../../src/kernel/changes/refine';
import { cutCurves } from '../../src/kernel/inspect/cut';
import { elementReport } from '../../src/kernel/inspect/elementReport';
import { drawnFunctions } from '../../src/kernel/inspect/field';
import { functionReport } from '../../src/kernel/inspect/functionReport';
import { functionsInWindow } from '../../src/kernel/inspect/levelStatus';
import { functionFacts } from '../../src/kernel/inspect/references';
import { recordSteps } from '../../src/kernel/inspect/steps';
import { segmentsOf } from '../../src/kernel/tmesh/mesh';
import { elementPicture, leavesOf } from '../../src/pictures/elementPicture';
import { netEdges } from '../../src/kernel/space/netEdges';
import { stepPicture } from '../../src/pictures/stepPicture';
import { caseDocument } from '../support/cases';

const valueOf = (knots, at) =>
  knots.reduce((product, own, axis) => product * bsplineValue(own, 0, own.length - 2, at[axis]), 1);

describe.each(['p22-repeated', 'p23-uneven', 'p33-uneven'])('%s', (name) => {
  const model = new Model(caseDocument(name));
  const marked = functionsInWindow(model.patches[0].hierarchy, 1, [0, 1, 0, 1])!;
  const some = ['active', 'replaced', 'unsupported'].flatMap((status) =>
    marked.filter((fn) => fn.status === status).slice(0, 3),
  );
  const refs = some.map(({ anchor }) => ({ level: 1, corner: [anchor[0], anchor[2]] as const }));

  it('the level browser marks as active just the functions of the basis', () => {
    expect(marked.filter(({ status }) => status === 'active')).toHaveLength(
      model.patches[0].hierarchy.levels[1].active.length,
    );
    expect(refs.length).toBeGreaterThanOrEqual(6);
  });

  it('a function is the sum of its children', () => {
    for (const ref of refs) {
      const { knots, children, support } = functionReport(model.patches[0], ref)!;
      const at = centreOf(support);
      const sum = children.reduce(
        (total, child) =>
          total + child.coefficient * valueOf(functionFacts(model.patches[0], child)!.knots, at),
        0,
      );
      expect(sum).toBeCloseTo(valueOf(knots, at), 13);
    }
  });

  it('refining all the elements that it names changes its status, and all but one does not', () => {
    for (const ref of refs) {
      const { status, blockers } = functionReport(model.patches[0], ref)!;
      expect(blockers.length === 0).toBe(status === 'replaced');
      if (status === 'replaced') continue;
      const statusAfter = (list) =>
        functionFacts(
          refineModel(model, { kind: 'brush', boxes: list.map(({ box }) => box) }).model.patches[0],
          ref,
        )!.status;
      expect(statusAfter(blockers)).not.toBe(status);
      expect(statusAfter(blockers.slice(1))).toBe(status);
    }
  });

  it('the pieces of a function, active or not, have its values', () => {
    for (const ref of refs) {
      const { knots } = functionFacts(model.patches[0], ref)!;
      const drawn = drawnFunctions(model.patches[0], { kind: 'function', ...ref }, true);
      for (let position = 0; position < drawn.elementCount; position++) {
        const { degree, values, box } = drawn.element(position);
        expect(rowValue(degree, values, 0, [0.5, 0.5])).toBeCloseTo(
          valueOf(knots, centreOf(box)),
          13,
        );
      }
    }
  });

  it('the active truncated functions sum to 1 along a cut', () => {
    for (const value of [0, 0.37, 1]) {
      const curves = cutCurves(
        model.with({ basis: 'truncated' }).patches[0],
        { axis: 0, value },
        [0, 1],
      ).filter(({ status }) => status === 'active');
      const x = curves.at(-1)!.points[1][0];
      expect(
        curves.reduce((sum, { points }) => sum + (points.find(([own]) => own === x)?.[1] ?? 0), 0),
      ).toBeCloseTo(1, 12);
    }
  });

  it("the tree's leaves are the active elements, in their order", () => {
    const tree = elementPicture(model.patches[0]);
    const extraction = model.patches[0].extraction();
    expect(leavesOf(tree).map((node) => boxAt(tree.boxes, node))).toEqual(
      Array.from({ length: extraction.elementCount }, (_, k) => extraction.element(k).box),
    );
  });

  it('the recorded making of a level ends at that level', () => {
    const steps = recordSteps(model, { kind: 'level', level: 2 });
    expect(segmentsOf(steps.at(-1)!.mesh)).toEqual(
      segmentsOf(model.patches[0].topology.sequence.level(2).mesh),
    );
    const added = steps.map((_, k) => stepPicture(steps, k).added.length > 0);
    expect([added[0], added[1], added[3], added.at(-1)]).toEqual([false, false, true, false]);
  });
});

it('every element with more than four children is given a reason', () => {
  let found = 0;
  for (const name of [
    'off-centre',
    'local-crease',
    'p22-uneven',
    'p33-uneven',
    'p33-repeated',
    'p44-uneven',
  ]) {
    const model = new Model(caseDocument(name));
    const { boxes, firstNodes } = elementPicture(model.patches[0]);
    for (let node = 0; node < firstNodes[1]; node++) {
      const { children, remarks } = elementReport(model.patches[0], {
        level: 0,
        at: centreOf(boxAt(boxes, node)),
      })!;
      expect(remarks.length > 0).toBe(children.length > 4);
      found += remarks.length;
    }
  }
  expect(found).toBeGreaterThan(0);
});

it('an unsuitable mesh still has functions to show, and their sum is not 1', () => {
  const drawn = drawnFunctions(
    new Model(exampleDocument('violation')).patches[0],
    { kind: 'sum' },
    false,
  );
  const values = Array.from({ length: drawn.elementCount }, (_, k) => [
    ...drawn.element(k).values,
  ]).flat();
  expect(Math.max(...values.map((value) => Math.abs(value - 1)))).toBeGreaterThan(0.05);
});

it.each([
  [1, 1],
  [2, 2],
  [2, 3],
  [5, 4],
])('the control net of a grid of degrees %i and %i joins rows and columns', (p, q) => {
  const [m, n] = [3 + p, 2 + q];
  const edges = netEdges(new Model(gridDocument([p, q], [3, 2])).patches[0].topology.blending);
  expect(edges.length / 2).toBe(m * (n - 1) + n * (m - 1));
  for (let at = 0; at < edges.length; at += 2) expect([1, m]).toContain(edges[at + 1] - edges[at]);
});

it('the graph of a level leaves out hidden functions, and keeps the highest at every point', () => {
  const [patch] = new Model(exampleDocument('welcome')).patches;
  const drawn = drawnFunctions(patch, { kind: 'level', level: 0 }, true);
  const pieces = Array.from({ length: drawn.elementCount }, (_, k) => drawn.element(k));
  expect(pieces.length).toBeLessThan(8 * patch.hierarchy.elementCount);
  for (const { element, degree, count, functions, operator } of piecesOf(patch, [0, 1, 0, 1])) {
    const own = pieces.filter((piece) => piece.element === element);
    const rows = [...Array(count).keys()].filter(
      (row) => patch.hierarchy.function(functions[row]).level === 0,
    );
    for (const at of [
      [0, 0],
      [0.3, 0.9],
      [0.5, 0.5],
      [1, 0.2],
    ]) {
      expect(Math.max(...own.map(({ values }) => rowValue(degree, values, 0, at)))).toBeCloseTo(
        Math.max(...rows.map((row) => rowValue(degree, operator, 16 * row, at))),
        11,
      );
    }
  }
});
