import { perAxis } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { counted } from '../../../kernel/common/words';
import { refuseAt } from '../fields';
import { nurbsDocument, type Nurbs } from '../nurbs';
import { checkPlacementCount, placedNet, type Matrix } from '../placement';
import {
  listed,
  outcomeOf,
  surfaceName,
  within,
  type FoundSurface,
  type Reader,
  type Warn,
} from '../reader';
import { splitSections, startsAsIges } from './cards';
import { matricesOf, readEntities, type Entity } from './entities';
import { boundaryOf, edgesOf, isFace, surfaceOf, takeNet, withMembers } from './faces';
import { lengthsOf, type Lengths } from './global';
import { delimitersOf } from './parameters';
import { placesIn } from './subfigures';

const B_SPLINE_SURFACE = 128;
const OTHER_SURFACES = new Map([
  [108, 'plane'],
  [114, 'parametric spline surface'],
  [118, 'ruled surface'],
  [120, 'revolved surface'],
  [122, 'extruded surface'],
  [140, 'offset surface'],
  [190, 'plane'],
  [192, 'cylinder'],
  [194, 'cone'],
  [196, 'sphere'],
  [198, 'toroidal surface'],
]);
const CURVES_AND_POINTS = new Set([100, 102, 104, 106, 110, 112, 116, 126, 130]);

export const igesReader: Reader = {
  format: 'IGES',
  recognises: startsAsIges,
  read: (text, warn) => {
    const sections = splitSections(text);
    const global = sections.G.map(({ data }) => data).join('');
    const entities = readEntities(sections, delimitersOf(global));
    const others = describeOthers(entities);
    const uses = usesOf(entities, warn);
    if (uses.length === 0) {
      throw new HastsError(
        `The file has no B-spline surface (entity 128)${others && `, only ${others}`}.`,
      );
    }
    if (others) warn(`Only B-spline surfaces are read, not the file's ${others}.`);
    warnOfCurves(entities, warn);
    const lengths = lengthsOf(global, warn);
    const seen = new Set<string>();
    const surfaces = uses.map((use, k) => {
      const moves = use.face && use.faceCount > 1 ? outcomeOf(() => matricesOf(use.face!)) : [];
      const key = JSON.stringify([use.surface.line, moves, use.place]);
      const isRepeat = seen.has(key);
      seen.add(key);
      return { ...foundSurface(use, k + 1, lengths), isRepeat };
    });
    return { surfaces, resolution: lengths.resolution };
  },
};

/** A surface, under one of its faces if it has any, in one of the places where that stands. */
interface Use {
  readonly surface: Entity;
  readonly face?: Entity;
  readonly faceCount: number;
  readonly place: readonly Matrix[];
}

/** Each surface's first use comes before all further ones, so its number is its position in the file. */
function usesOf(entities: readonly Entity[], warn: Warn): Use[] {
  const faces = new Map<Entity, Entity[]>();
  for (const entity of entities) if (entity.type === B_SPLINE_SURFACE) faces.set(entity, []);
  const broken: string[] = [];
  for (const face of entities.filter(isFace)) {
    const surface = outcomeOf(() => surfaceOf(face));
    if (surface instanceof HastsError) broken.push(`line ${face.line}`);
    else faces.get(surface)?.push(face);
  }
  if (broken.length > 0) warn(`Faces that name no surface are left out: ${listed(broken)}.`);
  const placesOf = placesIn(entities);
  let count = 0;
  const uses = Array.from(faces, ([surface, own]) =>
    (own.length > 0 ? own : [undefined]).flatMap((face) => {
      const places = placesOf(face ?? surface);
      checkPlacementCount((count += places.length));
      return places.map((place) => ({ surface, face, faceCount: own.length, place }));
    }),
  );
  return [...uses.map(([first]) => first), ...uses.flatMap((own) => own.slice(1))];
}

function foundSurface(
  { surface, face, faceCount, place }: Use,
  number: number,
  lengths: Lengths,
): FoundSurface {
  return {
    name: surfaceName(number, surface.label || face?.label),
    build: (warn) => {
      const nurbs = readNurbs(surface);
      const outer = [...(face ? matricesOf(face) : []), ...place];
      const points = placedNet(nurbs.points, [...matricesOf(surface), ...outer]);
      const boundary = face && (() => boundaryOf(face, outer));
      if (faceCount > 1) {
        warn(
          `The file has ${faceCount} faces on this surface, and each is listed as a surface.`,
          'Several faces lie on one surface, which the model holds once for each place where it stands.',
        );
      }
      return within(`Surface ${number} (line ${surface.line})`, () =>
        nurbsDocument({ ...nurbs, ...lengths, points, boundary }, warn),
      );
    },
  };
}

function describeOthers(entities: readonly Entity[]): string {
  return listed(
    [...OTHER_SURFACES].flatMap(([type, name]) => {
      const { length } = entities.filter((entity) => entity.type === type);
      return length > 0 ? [`${counted(length, name)} (entity ${type})`] : [];
    }),
    Infinity,
  );
}

function warnOfCurves(entities: readonly Entity[], warn: Warn): void {
  const loose = new Set(
    entities.filter(({ type, isIndependent }) => isIndependent && CURVES_AND_POINTS.has(type)),
  );
  // Not every program marks the curves that only bound a face.
  for (const face of loose.size > 0 ? entities.filter(isFace) : []) {
    outcomeOf(() => {
      const curves = edgesOf(face).flatMap(({ curve, twin }) => (twin ? [curve, twin] : [curve]));
      for (const curve of curves.flatMap(withMembers)) loose.delete(curve);
    });
  }
  if (loose.size > 0) warn(`Curves and points are left out: the file has ${loose.size}.`);
}

function readNurbs(entity: Entity): Nurbs {
  const parameters = entity.parameters();
  const header = parameters.wholes(9, 'its counts, degrees and flags');
  if (header.slice(0, 4).some((value) => value < 1)) {
    refuseAt(
      entity,
      `entity 128 needs positive counts and degrees, not ${header.slice(0, 4).join(', ')}`,
    );
  }
  const counts = perAxis((axis) => header[axis] + 1);
  const degree = perAxis((axis) => header[2 + axis]);
  const knots = perAxis((axis) =>
    parameters.take(counts[axis] + degree[axis] + 1, `knot vector ${axis + 1}`),
  );
  const points = takeNet(parameters, counts[0] * counts[1]);
  // Some programs leave the range out, or its fields empty.
  const ends = parameters.take(Math.min(4, parameters.left), 'its parameter range');
  if (ends.every((end) => end === 0)) return { degree, knots, points };
  if (ends.length < 4) {
    refuseAt(entity, `entity 128 needs 4 numbers for its parameter range, but has ${ends.length}`);
  }
  return { degree, knots, points, range: perAxis((axis) => [ends[2 * axis], ends[2 * axis + 1]]) };
}
