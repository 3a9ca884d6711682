// Rhino's .3dm, through its makers' library.
import type * as Rhino from 'rhino3dm';
import { perAxis } from '../../kernel/common/axis';
import { HastsError } from '../../kernel/common/errors';
import type { Unit } from '../../kernel/common/units';
import type { ControlPoint } from '../../kernel/space/surface';
import { startRhino } from '../rhinoLibrary';
import { UNIT_NAMES } from '../unitNames';
import { nurbsDocument, type Nurbs } from './nurbs';
import { checkPlacementCount, placedNet, placeFinder, type Holding } from './placement';
import { surfaceName, tally, within, type FoundFile, type FoundSurface, type Warn } from './reader';
import { TRIMMING_DROPPED } from './trimming';

export const RHINO_FORMAT = 'Rhino (.3dm)';
const SIGNATURE = '3D Geometry File Format ';

export function isRhinoFile(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) === SIGNATURE;
}

export function readRhino(bytes: Uint8Array, warn: Warn): FoundFile {
  const rhino = startRhino();
  const damaged = new HastsError('The Rhino file is damaged, cut short or too new to be read.');
  try {
    const file = rhino.File3dm.fromByteArray(bytes);
    if (!file) throw damaged;
    return surfacesIn(rhino, file, warn);
  } catch (error) {
    // What the library's C++ throws arrives as a number.
    throw typeof error === 'number' || error instanceof WebAssembly.RuntimeError ? damaged : error;
  }
}

interface Face {
  /** Absent where the library cannot make one. */
  readonly nurbs?: Nurbs;
  readonly isTrimmed: boolean;
}

function entriesOf<T>(list: { count: number; get(index: number): T }): T[] {
  return Array.from({ length: list.count }, (_, k) => list.get(k));
}

function surfacesIn(rhino: Rhino.RhinoModule, file: Rhino.File3dm, warn: Warn): FoundFile {
  const objects = entriesOf(file.objects()).map((object) => ({
    geometry: object.geometry(),
    attributes: object.attributes(),
  }));
  // Objects stand in blocks, and blocks wherever their instances do.
  const holders = new Map<string, Holding<string>[]>();
  for (const block of entriesOf(file.instanceDefinitions())) {
    holders.set(block.id, []);
    for (const id of block.getObjectIds() as string[])
      holders.set(id, [{ holder: block.id, matrices: [] }]);
  }
  for (const { geometry, attributes } of objects) {
    if (!(geometry instanceof rhino.InstanceReference)) continue;
    const { m00, m01, m02, m03, m10, m11, m12, m13, m20, m21, m22, m23 } = geometry.xform;
    const matrix = [m00, m01, m02, m03, m10, m11, m12, m13, m20, m21, m22, m23];
    holders.get(geometry.parentIdefId)?.push({ holder: attributes.id, matrices: [matrix] });
  }
  const placesOf = placeFinder((id: string) => holders.get(id));

  const units = unitOf(rhino, file, warn);
  const surfaces: FoundSurface[] = [];
  const others: string[] = [];
  for (const { geometry, attributes } of objects) {
    if (geometry instanceof rhino.InstanceReference) continue;
    const faces = facesOf(rhino, geometry);
    const places = placesOf(attributes.id);
    if (faces.length === 0) others.push(`${geometry?.constructor.name ?? 'unknown'} object`);
    else if (places.length === 0) others.push('unplaced block member');
    for (const place of places) {
      checkPlacementCount(surfaces.length + faces.length);
      for (const { nurbs, isTrimmed } of faces) {
        const name = surfaceName(surfaces.length + 1, attributes.name);
        const build = (warn: Warn): unknown => {
          if (!nurbs) throw new HastsError('It has no NURBS form.');
          if (isTrimmed) warn(TRIMMING_DROPPED);
          return nurbsDocument({ ...nurbs, units, points: placedNet(nurbs.points, place) }, warn);
        };
        surfaces.push({ name, build: (warn) => within(name, () => build(warn)) });
      }
    }
  }
  const leftOut = tally(others);
  if (surfaces.length === 0) {
    const advice = leftOut.includes('SubD') ? " Convert a SubD with Rhino's ToNURBS first." : '';
    throw new HastsError(`The file has no surface${leftOut && `, only ${leftOut}`}.${advice}`);
  }
  if (leftOut) warn(`Only surfaces are read, not the file's ${leftOut}.`);
  return { surfaces, resolution: file.settings().modelAbsoluteTolerance };
}

function unitOf(rhino: Rhino.RhinoModule, file: Rhino.File3dm, warn: Warn): Unit | undefined {
  const system = file.settings().modelUnitSystem;
  const name = Object.entries(rhino.UnitSystem).find(([, own]) => own === system)?.[0] ?? 'Unset';
  const unit = (Object.keys(UNIT_NAMES) as Unit[]).find((own) => UNIT_NAMES[own] === name);
  if (!unit && name !== 'None' && name !== 'Unset') {
    warn(`The file's unit, ${name}, is not one that a document can name.`);
  }
  return unit;
}

function facesOf(rhino: Rhino.RhinoModule, geometry: Rhino.GeometryBase): Face[] {
  // As a surface, an extrusion lacks its caps.
  const shape = geometry instanceof rhino.Extrusion ? geometry.toBrep(true) : geometry;
  if (shape instanceof rhino.Surface) return [{ nurbs: nurbsOf(shape), isTrimmed: false }];
  if (!(shape instanceof rhino.Brep)) return [];
  return entriesOf(shape.faces()).map((face) => ({
    nurbs: nurbsOf(face.underlyingSurface()),
    isTrimmed: !face.duplicateFace(false)?.isSurface,
  }));
}

function nurbsOf(source: Rhino.Surface | null): Nurbs | undefined {
  const surface = source?.toNurbsSurface();
  if (!surface) return undefined;
  const net = surface.points();
  const { countU, countV } = net;
  const lists = [surface.knotsU(), surface.knotsV()];
  return {
    degree: [surface.orderU - 1, surface.orderV - 1],
    // Rhino leaves out the outermost knots, which have no effect on the surface.
    knots: perAxis((axis) => {
      const knots = entriesOf(lists[axis]);
      return [knots[0], ...knots, knots.at(-1)!];
    }),
    points: Array.from({ length: countU * countV }, (_, k): ControlPoint => {
      const [x, y, z, w] = net.get(k % countU, Math.floor(k / countU));
      return [x / w, y / w, z / w, w];
    }),
  };
}
