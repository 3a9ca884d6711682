// Files from Rhino, OpenCascade, G+Smo and GeoPDEs.
import { describe, expect, it } from 'vitest';
import { openModel } from '../../src/formats/open';
import { readSurfaces } from '../../src/formats/read';
import type { ElementData } from '../../src/formats/writers/extractionData';
import { repairModel } from '../../src/kernel/changes/reshape';
import { describeModel, summarize } from '../../src/kernel/document/summary';
import { sizeOf } from '../../src/kernel/document/extent';
import { distance } from '../../src/kernel/space/surface';
import { assertNear, largestGap } from '../support/checks';
import { readIga } from './solverFiles';
import { GRID, hasSamples, open, refusal, sample, written } from './support';

const json = (name: string) => JSON.parse(sample(name).toString());

describe.skipIf(!hasSamples)("other people's files", () => {
  it.each(['simple', 'fan', 'gearbox2-9'])(
    '%s.tsm has the expected functions, also once written',
    (name) => {
      const { tJunctions, violations, functions } = json(`tsm/${name}.expected.json`);
      const original = open(sample(`tsm/${name}.tsm`));
      for (const model of [original, open(written('.tsm', original))]) {
        expect(summarize(model)).toMatchObject({
          tJunctions,
          violations,
          controlPoints: functions.length,
        });
        model.document.controlPoints!.forEach((point, id) => {
          const wanted = [...functions[id].s, ...functions[id].t, ...functions[id].point];
          [...model.patches[0].topology.blending.localKnots(id).flat(), ...point].forEach(
            (value, k) => assertNear(value, wanted[k], 1e-9),
          );
        });
      }
    },
  );

  it('gearbox2-9.tsm is repaired exactly with at most 290 control points', () => {
    const model = open(sample('tsm/gearbox2-9.tsm'));
    const repaired = repairModel(model).model;
    expect(repaired.isSuitable).toBe(true);
    expect(repaired.patches[0].topology.blending.count).toBeLessThanOrEqual(290);
    assertNear(largestGap(model, repaired, 40) / sizeOf(model.patches), 0);
  });

  it("the arch has every operator entry and node of Autodesk's .iga", () => {
    const model = open(sample('arch.hasts.json'));
    const { nodeOfAnchor, boxOfElement } = json('arch.nodes.json');
    const theirs = readIga(sample('iga/arch_tsplines.iga').toString());
    const ours = readIga(written('.iga', model).toString());
    const elements: ElementData[] = JSON.parse(
      written('.extraction.json', model).toString(),
    ).elements;
    expect(elements).toHaveLength(theirs.elements.length);
    ours.nodes.forEach((node, id) =>
      node.forEach((value, k) => assertNear(value, theirs.nodes[nodeOfAnchor[id]][k])),
    );
    theirs.elements.forEach(({ nodes, rows }, number) => {
      const position = elements.findIndex(({ box }) =>
        box.every((end, k) => Math.abs(end - boxOfElement[number][k]) < 1e-9),
      );
      const { functions, operator } = elements[position];
      expect(functions.map((id) => nodeOfAnchor[id]).sort()).toEqual(nodes.toSorted());
      expect(ours.elements[position].rows).toEqual(operator);
      functions.forEach((id, row) =>
        rows[nodes.indexOf(nodeOfAnchor[id])].forEach((entry, k) =>
          assertNear(operator[row][k], entry),
        ),
      );
    });
  });

  it.each([
    ['geopdes/geo_Lshaped_C0.txt', 1],
    ['geopdes/geo_Lshaped_mp.txt', 3],
    ['geopdes/geo_plate_with_hole.txt', 1],
    ['geopdes/geo_ring.txt', 1],
    ['geopdes/geo_roof.txt', 1],
    ['gismo/domain2d_lake.xml', 1],
    ['gismo/planar_lshape_p2.xml', 1],
    ['gismo/planar_unitdisk.xml', 1],
    ['gismo/surfaces_quarter_sphere.xml', 1],
    ['gismo/surfaces_scordelis_lo_roof.xml', 1],
    ['gismo/surfaces_shipHull_coarse.xml', 2],
    ['gismo/surfaces_teapot.xml', 32],
    ['iges/kvlcc2m.iges', 14],
    ['iges/series_60.iges', 1],
    ['iges/test_1_hull_exported.igs', 1],
    ['iges/wigley.iges', 1],
    ['tsm/gearbox2-9.tsm', 1],
  ])('%s opens, and comes back from IGES', (name, count) => {
    const { surfaces } = readSurfaces(sample(name));
    expect(surfaces).toHaveLength(count);
    for (const surface of surfaces) {
      const { model } = surface.load();
      assertNear(largestGap(model, open(written('.igs', model)), 3), 0, 1e-9);
    }
  });

  const whole = (name: string) => openModel(readSurfaces(sample(name)), 'all');

  it.each(hasSamples ? Object.keys(json('models.expected.json')) : [])('%s opens whole', (name) => {
    const { area, points, ...counts } = json('models.expected.json')[name];
    const { model } = whole(name);
    const found = describeModel(model);
    expect(found).toMatchObject(counts);
    assertNear(found.area / area, 1, 1e-4);
    for (const { patch, at, xyz } of points) {
      assertNear(distance(model.patches[patch - 1].pointAt(at), xyz) / Math.sqrt(area), 0, 1e-6);
    }
  });

  it.each([
    [
      'step/quarter-cylinder-inches.step',
      'in',
      [1, 0, 4],
      Math.PI,
      [22.79334151, 11.20819266, 30.48].map((x) => x / 25.4),
    ],
    ['step/two-face-shell.step', 'mm', [2, 2, 6], 15.4712037, [1.02, 1.2, 0.99]],
    ['step/nurbs-box.step', 'mm', [6, 24, 0], 22, [0, 0.8, 0.9]],
    [
      '3dm/torus_r1_R3.3dm',
      'mm',
      [1, 4, 0],
      12 * Math.PI ** 2,
      [-0.642324009, 2.089683342, -0.581108581],
    ],
    ['3dm/v7_my_brep.3dm', 'mm', [6, 24, 0], undefined, [3, 3.96, -0.18]],
    ['3dm/v7_my_trimmed_surface.3dm', 'mm', [1, 0, 4], undefined, [0.636396103, -0.212132034, 3]],
  ])('%s has the figures that its own program gives', (name, units, counts, area, point) => {
    const { model, warnings } = whole(name);
    const found = describeModel(model);
    expect([model.document.units, found.patches, found.joinedSides, found.freeSides]).toEqual([
      units,
      ...counts,
    ]);
    if (area) assertNear(found.area / area, 1, 1e-6);
    assertNear(distance(model.patches[0].pointAt([0.3, 0.6]), point), 0, 1e-8);
    expect(/trim/i.test(warnings.join())).toBe(name.includes('trimmed'));
  });

  it('arcs are exact circles', () => {
    const [ring, plate, disk] = [
      'geopdes/geo_ring.txt',
      'geopdes/geo_plate_with_hole.txt',
      'gismo/planar_unitdisk.xml',
    ].map((name) => open(sample(name)));
    for (const [s, t] of GRID) {
      assertNear(Math.hypot(...ring.patches[0].pointAt([s, t])), 1 + s);
      assertNear(Math.hypot(...plate.patches[0].pointAt([s, 0])), 1);
      assertNear(Math.hypot(...disk.patches[0].pointAt([s, 1])), 1);
    }
  });

  it.each([
    ['tsm/mouse.tsm', /not four-sided/],
    ['iga/square_structured.iga', /Bézier extraction \(\.iga\)/],
    ['bext/PressurizedCyl_Patch6_256Elem.bxt', /BEXT/],
  ])('%s is refused by name', (name, message) => {
    expect(refusal(() => open(sample(name)))).toMatch(message);
  });
});
