import { describe, expect, it } from 'vitest';
import { exampleDocument } from '../../src/examples/build';
import { meshFields, meshOf } from '../../src/kernel/document/meshFields';
import { Model } from '../../src/kernel/document/model';
import { caseDocument } from '../support/cases';

const hull = new Model(exampleDocument('hull'));
const STEPS = 160;
const shares = Array.from({ length: STEPS + 1 }, (_, k) => k / STEPS);
/** Sections from stern to bow, each from keel to deck. */
const sections = shares.map((s) => shares.map((t) => hull.patches[0].pointAt([s, t])));

function normal(i: number, j: number) {
  const [a, b] = [sections[i + 1][j], sections[i][j + 1]].map((point) =>
    point.map((value, k) => value - sections[i][j][k]),
  );
  const cross = [0, 1, 2].map(
    (k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3],
  );
  return cross.map((value) => value / Math.hypot(...cross));
}

describe('the hull', () => {
  it('lies on the mesh of the study', () => {
    expect(meshFields(hull.patches[0].mesh)).toEqual(meshFields(meshOf(caseDocument('hull-mesh'))));
  });

  it('meets its mirror image at keel, stem and stern, and nowhere else', () => {
    expect(hull.document.mirrored).toBe(true);
    const misplaced = sections.flatMap((section, i) =>
      section.filter(([, y], j) => (i === 0 || i === STEPS || j === 0 ? y !== 0 : y <= 0)),
    );
    expect(misplaced).toEqual([]);
  });

  it('has no fold: neighbouring normals differ by less than 30 degrees', () => {
    let least = 1;
    for (let i = 0; i < STEPS - 1; i++) {
      for (let j = 0; j < STEPS - 1; j++) {
        const own = normal(i, j);
        for (const other of [normal(i + 1, j), normal(i, j + 1)]) {
          least = Math.min(
            least,
            own.reduce((sum, value, k) => sum + value * other[k], 0),
          );
        }
      }
    }
    expect(least).toBeGreaterThan(Math.cos(Math.PI / 6));
  });

  it('has a parallel midbody with a flat bottom and a wall side', () => {
    const midship = sections[STEPS / 2];
    sections[(5 * STEPS) / 8].forEach(([, y, z], j) => {
      expect(Math.hypot(y - midship[j][1], z - midship[j][2])).toBeLessThan(1e-12);
    });
    expect(midship.filter(([, y]) => y < 10).every(([, , z]) => z < 0.25)).toBe(true);
    expect(midship.filter(([, , z]) => z > 8).every(([, y]) => y > 15.9)).toBe(true);
  });

  it('has a bulb, flare above it, and a stern that overhangs', () => {
    const reach = (profile: number, low: number, high: number) =>
      sections[profile].filter(([, , z]) => low <= z && z <= high).map(([x]) => x);
    expect(Math.max(...reach(STEPS, 4, 8))).toBeGreaterThan(Math.max(...reach(STEPS, 11, 12)) + 10);
    expect(Math.max(...reach(0, 12, 20))).toBeLessThan(Math.min(...reach(0, 0, 8)) - 8);
    const [waterline, deck] = [0.65, 1].map((t) => hull.patches[0].pointAt([0.9, t])[1]);
    expect(deck).toBeGreaterThan(2 * waterline);
  });
});
