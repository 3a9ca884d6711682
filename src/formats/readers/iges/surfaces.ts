import { perAxis } from '../../../kernel/common/axis';
import { HastsError } from '../../../kernel/common/errors';
import { counted } from '../../../kernel/common/words';
import type { ControlPoint } from '../../../kernel/space/surface';
import { numberedLines, refuseAt, wholeOf } from '../fields';
import { nurbsDocument, type Nurbs } from '../nurbs';
import { within, type Reader } from '../reader';
import { isIgesCard, readEntities, type Entity } from './entities';

const B_SPLINE_SURFACE = 128;
const TRANSFORMATION = 124;
const SUBFIGURE_INSTANCE = 408;
/** The entities that trim a surface, and which of their parameters points to it. */
const TRIMMERS = new Map([
  [143, 2],
  [144, 1],
  [510, 1],
]);
const OTHER_SURFACES = new Set([108, 114, 118, 120, 122, 140, 190, 192, 194, 196, 198]);

export const igesReader: Reader = {
  format: 'IGES',
  recognises: (head) => {
    const [first] = numberedLines(head);
    return first !== undefined && isIgesCard(first[1]);
  },
  read: (text) => {
    const entities = readEntities(text);
    const all = [...entities.values()];
    const others = all.filter(({ type }) => OTHER_SURFACES.has(type));
    const otherKinds = `${counted(others.length, 'surface')} of another kind (entity ${[...new Set(others.map(({ type }) => type))].join(', ')})`;
    const hasInstances = all.some(({ type }) => type === SUBFIGURE_INSTANCE);
    const trimmers = trimmersOf(all);

    const surfaces = [...entities].filter(([, { type }]) => type === B_SPLINE_SURFACE);
    if (surfaces.length === 0) {
      throw new HastsError(
        `The file has no B-spline surface (entity 128)${others.length > 0 ? `, only ${otherKinds}` : ''}.`,
      );
    }
    return surfaces.map(([pointer, entity], k) => ({
      name: `Surface ${k + 1}${entity.label && ` (${entity.label})`}`,
      build: (warn) => {
        const trimmer = trimmers.get(pointer);
        if (trimmer)
          warn('Trimming is dropped: this is the whole surface under the face in the file.');
        if (others.length > 0) warn(`The file also has ${otherKinds}, which cannot be opened.`);
        if (hasInstances)
          warn('Subfigure instances are ignored: each surface is where it was defined.');
        const nurbs = readNurbs(entity);
        const matrices = [entity, trimmer].flatMap((owner) =>
          owner ? matricesOf(owner, entities) : [],
        );
        const points = nurbs.points.map((point) => matrices.reduce(transform, point));
        return within(`Surface ${k + 1} (line ${entity.line})`, () =>
          nurbsDocument({ ...nurbs, points }),
        );
      },
    }));
  },
};

function trimmersOf(entities: readonly Entity[]): Map<number, Entity> {
  const trimmers = new Map<number, Entity>();
  for (const entity of entities) {
    const count = TRIMMERS.get(entity.type);
    if (count)
      trimmers.set(entity.parameters().take(count, 'its surface', wholeOf).at(-1)!, entity);
  }
  return trimmers;
}

function readNurbs(entity: Entity): Nurbs {
  const parameters = entity.parameters();
  const header = parameters.take(9, 'its counts, degrees and flags', wholeOf);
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
  const weights = parameters.take(counts[0] * counts[1], 'its weights');
  const xyz = parameters.take(3 * weights.length, 'its control points');
  const ends = parameters.take(4, 'its parameter range');
  return {
    degree,
    knots,
    points: weights.map((w, k) => [xyz[3 * k], xyz[3 * k + 1], xyz[3 * k + 2], w]),
    range: perAxis((axis) => [ends[2 * axis], ends[2 * axis + 1]]),
  };
}

/** Rows of [R | T], in the order in which they apply: a transformation may have one of its own. */
function matricesOf(entity: Entity, entities: Map<number, Entity>): number[][] {
  const chain = new Set<Entity>();
  for (let owner = entity; owner.transformation !== 0;) {
    const next = entities.get(owner.transformation);
    if (next?.type !== TRANSFORMATION) {
      refuseAt(
        owner,
        `the transformation pointer ${owner.transformation} does not lead to an entity 124`,
      );
    }
    if (chain.has(next)) refuseAt(owner, 'the transformations refer to each other in a circle');
    chain.add((owner = next));
  }
  return [...chain].map((link) => link.parameters().take(12, 'its matrix'));
}

function transform([x, y, z, w]: ControlPoint, matrix: readonly number[]): ControlPoint {
  const row = (at: number): number =>
    matrix[at] * x + matrix[at + 1] * y + matrix[at + 2] * z + matrix[at + 3];
  return [row(0), row(4), row(8), w];
}
