// Invariants that several tests share.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect } from 'vitest';
import type { Pair } from '../../src/kernel/common/axis';
import type { Box } from '../../src/kernel/common/box';
import type { Model } from '../../src/kernel/document/model';
import type { Hierarchy } from '../../src/kernel/hierarchy/hierarchy';
import { distance } from '../../src/kernel/space/surface';
import { checkKnots, checkSegments } from '../../src/kernel/tmesh/validity';
import type { TMesh } from '../../src/kernel/tmesh/mesh';
import { PlainMesh } from './plainMesh';

/** Much quicker than `expect` in a loop. NaN fails. */
export function assertNear(actual: number, wanted: number, tolerance = 1e-12) {
  if (Math.abs(actual - wanted) <= tolerance) return;
  throw new Error(`${actual} is not within ${tolerance} of ${wanted}`);
}

export function expectValid(mesh: TMesh) {
  checkKnots(mesh.knots[0], mesh.degree[0], 0);
  checkKnots(mesh.knots[1], mesh.degree[1], 1);
  checkSegments(mesh);
  expect(PlainMesh.of(mesh).isValid()).toBe(true);
}

/** The largest distance between two surfaces on a grid that avoids simple fractions, but not the sides. */
export function largestGap(a: Model, b: Model, steps = 12) {
  const shares = [0, ...Array.from({ length: steps }, (_, k) => (k + 0.4142) / steps), 1];
  const points = shares.flatMap((s) => shares.map((t): Pair<number> => [s, t]));
  return Math.max(
    ...points.map((at) => distance(a.patches[0].pointAt(at), b.patches[0].pointAt(at))),
  );
}

/** Rows are scaled to length 1 first, as the size of a function says nothing about independence. */
export function rankOf(rows: number[][], tolerance = 1e-11) {
  const unit = rows.map((row) => {
    const length = Math.sqrt(row.reduce((sum, value) => sum + value * value, 0));
    return row.map((value) => value / (length || 1));
  });
  return new SingularValueDecomposition(new Matrix(unit), {
    autoTranspose: true,
    computeLeftSingularVectors: false,
    computeRightSingularVectors: false,
  }).diagonal.filter((value) => value > tolerance).length;
}

export function byCorner(a: Box, b: Box) {
  return a[2] - b[2] || a[0] - b[0];
}

/** For each level, the boxes of its active elements and the knots of its active functions. */
export function activeSets({ levels, sequence }: Hierarchy) {
  return levels.map(({ domain, refined, active }, number) => {
    const level = sequence.level(number);
    return {
      elements: [...domain]
        .filter((id) => !refined[id])
        .map((id) => level.box(id))
        .sort(byCorner),
      functions: [...active].map((id) => level.functions.localKnots(id)),
    };
  });
}
