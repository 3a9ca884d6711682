import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import * as hasts from '../../src/index';
import { BUILT_CLI, codeBlocks } from '../cli/support';
import { RING, RING_GISMO } from '../formats/fixtures';
import { refusal } from '../formats/support';
import { caseDocument } from '../support/cases';
import { assertNear } from '../support/checks';
import { plainFunction } from '../support/plainSplines';

const {
  coarsen,
  evaluate,
  evaluateBlending,
  extract,
  info,
  read,
  refine,
  repair,
  solve,
  verify,
  write,
} = hasts;

it('exports just what the manual lists', () => {
  expect(Object.keys(hasts).sort().join(' ')).toBe(
    'HastsError coarsen curvature diff elevate evaluate evaluateBlending extract fit info nearest read refine repair solve verify write',
  );
});

it('runs the examples of the manual, which print what their comments say', () => {
  const code = codeBlocks('library.md', 'js').join('\n');
  const printed = execFileSync(process.execPath, ['--input-type=module'], {
    input: code,
    cwd: dirname(BUILT_CLI),
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  const promised = Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, line]) => line);
  expect(promised.length).toBeGreaterThan(5);
  expect(printed.toString().trimEnd().split('\n')).toEqual(promised);
});

it('reads text and bytes, and what it wrote', () => {
  expect(read(RING_GISMO)).toEqual({
    document: RING,
    warnings: [expect.stringContaining('rescaled')],
    surfaces: ['Patch 1'],
  });
  expect(read(write(RING, 'ring.hasts.json').buffer).document).toEqual(RING);
  assertNear(Math.hypot(...evaluate(read(write(RING, '.igs')).document, [[1, 0.3]])[0]), 5);
});

it('gives the blending functions with their derivatives', () => {
  const document = { ...caseDocument('p23-uneven'), refined: undefined };
  const { functions } = extract(document);
  const at = [0.37, 0.61] as const;
  const [values] = evaluateBlending(document, [at]);
  expect(values).toHaveLength(12);
  for (const { index, value, gradient, hessian } of values) {
    const { s, t } = functions[index].knots;
    const orders = [
      [0, 0],
      [1, 0],
      [0, 1],
      [2, 0],
      [1, 1],
      [0, 2],
    ];
    [value, ...gradient, ...hessian].forEach((found, k) =>
      assertNear(found, plainFunction([s, t], at, orders[k]), 1e-10),
    );
  }
});

it('repairs, refines and coarsens, and leaves its argument alone', () => {
  const crossed = caseDocument('p33-unsuitable');
  const { document, deviation } = repair(crossed);
  expect(deviation).toBe(0);
  expect(repair(crossed, { smallest: true }).deviation).toBeGreaterThan(0);
  const fine = refine(document, { box: [0, 0.5, 0, 0.5] });
  expect(fine.marked).toBeGreaterThan(0);
  expect(verify(fine.document, crossed).filter(({ outcome }) => outcome === 'failed')).toEqual([]);
  expect(coarsen(fine.document, 'all')).toEqual({ document, marked: fine.marked });
  expect(crossed).toEqual(caseDocument('p33-unsuitable'));
});

it("says why a run stopped, and takes a degree that is the document's", () => {
  const { document, stopped } = solve('poisson-sine', { degree: 2, steps: 3, levelLimit: 1 });
  expect(stopped).toBe('The limit of 1 level is reached.');
  expect(solve('patch', { document, degree: 2, steps: 1 }).stopped).toMatch(/within the tolerance/);
});

it('solves, with coefficients that fit the extraction', () => {
  const start = refine(RING, 'all', { times: 2 }).document;
  const { steps, document, basis, coefficients, probes } = solve('patch', {
    document: start,
    probes: [[3, 1]],
  });
  expect(steps).toMatchObject([{ elements: 16, functions: info(document).functions }]);
  // Gauss points do not integrate a rational function exactly.
  assertNear(probes[0], 1 + 2 * 3 - 3 * 1, 1e-3);
  const [{ functions, operator, points }] = extract(document, { basis }).elements;
  const [x, y, , w] = points[0];
  assertNear(
    functions.reduce((sum, id, row) => sum + coefficients[id] * operator[row][0], 0) / w,
    1 + 2 * x - 3 * y,
    1e-9,
  );
});

it.each<[() => unknown, RegExp]>([
  [() => info({} as never), /not a HASTS document/],
  [() => read(7 as never), /^data must be/],
  [() => read(RING_GISMO, { patch: 2 }), /no patch 2/],
  [() => write(RING, undefined as never), /^extension must be text/],
  [() => evaluate(RING, [0.5, 0.5] as never), /^points\[0\] must be \[s, t\]/],
  [() => evaluateBlending(RING, [[0, 2]]), /^points\[0\]\[1\] must be from 0 to 1/],
  [() => refine(RING, [0, 1, 0, 1] as never), /^region must be/],
  [() => refine(RING, { box: [1, 0, 0, 1] }), /^region.* must/],
  [() => refine(RING, 'all', { time: 2 } as never), /^options has no option "time"/],
  [() => refine(RING, 'all', { times: -1 }), /^options.times must be a whole number, 1 or more/],
  [() => refine(RING, 'all', { method: 'single-level', graded: 2 }), /hierarchical method/],
  [() => extract(RING, { basis: 'plain' as never }), /^options.basis must be/],
  [() => solve('heat' as never), /no problem called "heat"/],
  [() => solve('patch', { document: RING, degree: 5 }), /^options.degree/],
])('refuses bad argument %#', (call, message) => {
  expect(refusal(call)).toMatch(message);
});
