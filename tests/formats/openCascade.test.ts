// IGES and STEP, as OpenCascade reads them. HASTS_PYTHON may name a Python that has pythonocc-core.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { METRES_PER_UNIT } from '../../src/kernel/common/units';
import type { AnyDocument } from '../../src/kernel/document/document';
import { Model } from '../../src/kernel/document/model';
import { distance, type Point3 } from '../../src/kernel/space/surface';
import { caseDocument } from '../support/cases';
import { assertNear } from '../support/checks';
import { BRICK, SPHERE, TORUS } from '../support/solids';
import { RING } from './fixtures';
import { written } from './support';

const python = process.env.HASTS_PYTHON ?? 'python3';
const isThere = spawnSync(python, ['-c', 'import OCC']).status === 0;

type Report = Record<'shells' | 'edges' | 'area' | 'volume', number> & {
  isValid: boolean;
  points: Point3[];
};

function reports(extension: string, documents: AnyDocument[]): Report[] {
  const folder = mkdtempSync(join(tmpdir(), 'hasts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = documents.map((document, k) => {
    const path = join(folder, k + extension);
    writeFileSync(
      path,
      written(extension, new Model({ units: 'm', title: "Ü; 1H,'\\", ...document })),
    );
    return path;
  });
  const printed = execFileSync(python, ['tests/formats/openCascade.py', ...paths], {
    encoding: 'utf8',
  });
  return JSON.parse(printed.trim().split('\n').at(-1)!);
}

describe.runIf(isThere).each(['.igs', '.step'])('OpenCascade, given %s', (extension) => {
  it('finds the points of every patch, with T-junctions and details', () => {
    const names = ['details-p23', 'details-p33', 'star5', 'turned', 'tube', 'torus', 'moebius'];
    const documents = [
      caseDocument('hull-mesh'),
      ...names.map((name) => caseDocument(`version-2/${name}`)),
    ];
    reports(extension, documents).forEach(({ isValid, points }, k) => {
      const { patches } = new Model(documents[k]);
      expect([k, isValid, points.length]).toEqual([k, true, patches.length]);
      patches.forEach((patch) =>
        assertNear(distance(points[patch.index], patch.pointAt([0.3, 0.6])), 0, 1e-9),
      );
    });
  });

  it('finds the size in every unit', () => {
    const rings = Object.entries(METRES_PER_UNIT).map(([units, metres]) => ({
      ...RING,
      units,
      controlPoints: RING.controlPoints!.map(
        ([x, y, z, w]) => [x / metres, y / metres, z, w] as const,
      ),
    }));
    for (const { area } of reports(extension, rings)) assertNear(area, (Math.PI * 21) / 4, 1e-6);
  });
});

it.runIf(isThere)('OpenCascade finds closed shapes in STEP as one shell that faces outward', () => {
  const found = reports('.step', [BRICK, SPHERE, TORUS]);
  expect(found).toMatchObject(
    [6, (4 * Math.PI) / 3, 4 * Math.PI ** 2].map((volume) => ({
      isValid: true,
      shells: 1,
      volume: expect.closeTo(volume, 5),
    })),
  );
  expect(found[0].edges).toBe(12);
});
