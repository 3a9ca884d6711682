import type { Model } from '../../kernel/document/model';
import { startRhino } from '../rhinoLibrary';
import { UNIT_NAMES } from '../unitNames';
import { isRational, PROGRAM, surfacesOf } from './nurbs';
import { unitOf, type Warn } from './subject';

/** Any later Rhino opens it too. */
const RHINO_VERSION = 6;

export function* rhinoChunks(model: Model, warn: Warn): Generator<Uint8Array> {
  const surfaces = surfacesOf(model, 'A Rhino file', 'untorn', warn);
  const unit = unitOf(model.document, warn);
  const rhino = startRhino();
  const file = new rhino.File3dm();
  file.applicationName = PROGRAM;
  file.settings().modelUnitSystem = rhino.UnitSystem[unit ? UNIT_NAMES[unit] : 'None'];
  for (const surface of surfaces) {
    const { degree, counts, knots, points, name } = surface;
    const hasWeights = isRational(surface);
    const made = rhino.NurbsSurface.create(3, hasWeights, degree[0] + 1, degree[1] + 1, ...counts);
    // Rhino leaves out the outermost knots.
    [made.knotsU(), made.knotsV()].forEach((list, axis) =>
      knots[axis].slice(1, -1).forEach((knot, k) => list.set(k, knot)),
    );
    const net = made.points();
    points.forEach(([x, y, z, weight], k) => {
      const w = hasWeights ? weight : 1;
      net.set(k % counts[0], Math.floor(k / counts[0]), [w * x, w * y, w * z, w]);
    });
    const attributes = new rhino.ObjectAttributes();
    attributes.name = name;
    file.objects().addSurface(made, attributes);
  }
  const options = new rhino.File3dmWriteOptions();
  options.version = RHINO_VERSION;
  yield file.toByteArrayOptions(options);
}
