import { expect, it } from 'vitest';
import { startRhino } from '../../src/formats/rhinoLibrary';
import { Model } from '../../src/kernel/document/model';
import { assertNear } from '../support/checks';
import { GRID, load, loadAll, refusal } from './support';

const rhino = startRhino();

function rhinoFile(fill: (file) => void) {
  const file = new rhino.File3dm();
  file.settings().modelUnitSystem = rhino.UnitSystem.Feet;
  fill(file);
  return file.toByteArray();
}

it('reads a periodic, rational surface as Rhino evaluates it, with its name and unit', () => {
  const surface = rhino.NurbsSurface.create(3, true, 4, 3, 8, 3);
  surface.knotsU().createPeriodicKnots(1);
  surface.knotsV().createUniformKnots(1);
  for (let k = 0; k < 24; k++) {
    const [i, j] = [k % 8, k >> 3];
    const [angle, w] = [(2 * Math.PI * i) / 5, 1 + (j % 2) / 2];
    surface.points().set(i, j, [w * Math.cos(angle), w * (1 + j) * Math.sin(angle), w * j, w]);
  }
  const attributes = Object.assign(new rhino.ObjectAttributes(), { name: 'Röhre' });
  const { surfaces, warnings } = loadAll(
    rhinoFile((file) => file.objects().addSurface(surface, attributes)),
  );
  expect(surfaces).toMatchObject([{ name: 'Surface 1 (Röhre)', document: { units: 'ft' } }]);
  expect(warnings[0]).toMatch(/^Periodic/);
  const model = new Model(surfaces[0].document);
  for (const at of GRID) {
    const [u, v] = at.map((share, axis) => {
      const [low, high] = surface.domain(axis);
      return low + share * (high - low);
    });
    model.patches[0].pointAt(at).forEach((value, k) => assertNear(value, surface.pointAt(u, v)[k]));
  }
});

it("keeps an extrusion's caps, says that they were trimmed, and counts what is no surface", () => {
  const bytes = rhinoFile((file) => {
    file
      .objects()
      .addExtrusion(rhino.Extrusion.create(new rhino.Circle(2).toNurbsCurve(), 3, true), null);
    file.objects().addCircle(new rhino.Circle(1), null);
  });
  const { surfaces, warnings } = loadAll(bytes);
  expect(surfaces).toHaveLength(3);
  expect(warnings.join('\n')).toMatch(/Surfaces 2 and 3: Trimming[^]*1 NurbsCurve object/);
});

it('places a block at each of its instances', () => {
  const bytes = rhinoFile((file) => {
    const sphere = new rhino.Sphere([0, 0, 0], 1).toNurbsSurface();
    const blocks = file.instanceDefinitions();
    const { id } = blocks.get(
      blocks.add('ball', '', '', '', [0, 0, 0], [sphere], [new rhino.ObjectAttributes()]),
    );
    for (const x of [10, 20]) {
      file
        .objects()
        .add(new rhino.InstanceReference(id, rhino.Transform.translationXYZ(x, 0, 0)), null);
    }
  });
  const poles = loadAll(bytes).surfaces.map(({ document }) => document.controlPoints![0]);
  expect(poles).toEqual([
    [10, 0, -1, 1],
    [20, 0, -1, 1],
  ]);
});

it('refuses a file without surfaces, and one that is cut short', () => {
  const bytes = rhinoFile((file) => file.objects().addCircle(new rhino.Circle(1), null));
  expect(refusal(() => load(bytes))).toMatch(/no surface, only 1 NurbsCurve/);
  expect(refusal(() => load(bytes.slice(0, 200)))).toMatch(/cut short/);
});
