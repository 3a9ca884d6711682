// Where each representation stands: an assembly places its parts, which may be assemblies too.
import { perAxis } from '../../../kernel/common/axis';
import { dot, perCoordinate } from '../../../kernel/common/points';
import { placeFinder, type Holding, type Matrix } from '../placement';
import { frameOf, type Frame } from './geometry';
import { Instance } from './instances';

const RELATION = 'REPRESENTATION_RELATIONSHIP';
const WITH_TRANSFORMATION = 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION';

export function itemsOf(representation: Instance): Instance[] {
  return representation.instances(representation.attributes('REPRESENTATION')[1]);
}

/** `scaleOf` takes a representation's lengths to the model's unit, in which the matrices work. */
export function placesIn(
  instances: readonly Instance[],
  representations: readonly Instance[],
  scaleOf: (representation: Instance) => number,
): (representation: Instance) => Matrix[][] {
  const relations = instances.filter((instance) =>
    instance.is(/^(SHAPE_)?REPRESENTATION_RELATIONSHIP/),
  );
  const related = (relation: Instance): Instance[] =>
    perAxis((k) => relation.follow(2 + k, RELATION));

  // Representations that are related without a transformation share one space.
  const sameAs = new Map<Instance, Instance>();
  const spaceOf = (own: Instance): Instance => {
    while (sameAs.has(own)) own = sameAs.get(own)!;
    return own;
  };
  for (const relation of relations.filter((own) => !own.is(WITH_TRANSFORMATION))) {
    const [first, second] = related(relation).map(spaceOf);
    if (first !== second) sameAs.set(second, first);
  }

  const holders = new Map<Instance, Holding<Instance>[]>();
  const place = ([part, whole]: Instance[], placements: Instance[]): void => {
    const [from, to] = [part, whole].map((own, k): Frame => {
      const { origin, axes } = frameOf(placements[k]);
      return { origin: perCoordinate((c) => scaleOf(own) * origin[c]), axes };
    });
    if (!holders.has(spaceOf(part))) holders.set(spaceOf(part), []);
    holders.get(spaceOf(part))!.push({ holder: spaceOf(whole), matrices: [motion(from, to)] });
  };
  const assemblies = assembliesOf(instances);
  for (const relation of relations.filter((own) => own.is(WITH_TRANSFORMATION))) {
    const pair = related(relation);
    const transformation = relation.follow(4, RELATION, WITH_TRANSFORMATION);
    const placements = perAxis((k) => transformation.follow(2 + k));
    // The part should come first, but some programs write the two the other way round.
    if (assemblies.get(relation)?.some((own) => spaceOf(own) === spaceOf(pair[0]))) {
      pair.reverse();
      placements.reverse();
    }
    place(pair, placements);
  }
  for (const whole of representations) {
    for (const item of itemsOf(whole).filter((own) => own.is('MAPPED_ITEM'))) {
      const map = item.follow(1);
      place([map.follow(1), whole], [map.follow(0), item.follow(2)]);
    }
  }
  const placesOf = placeFinder((space: Instance) => holders.get(space));
  return (representation) => placesOf(spaceOf(representation));
}

/** For each relation that places a part, the representations of the product that holds the part. */
function assembliesOf(instances: readonly Instance[]): Map<Instance, Instance[]> {
  const shapes = new Map<unknown, Instance[]>();
  for (const link of instances.filter((own) => own.is('SHAPE_DEFINITION_REPRESENTATION'))) {
    const [shape, representation] = link.attributes();
    if (!(shape instanceof Instance && representation instanceof Instance)) continue;
    const product = shape.attributes()[2];
    shapes.set(product, [...(shapes.get(product) ?? []), representation]);
  }
  return new Map(
    instances
      .filter((own) => own.is('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION'))
      .map((link) => {
        const usage = link.follow(1).follow(2);
        return [
          link.follow(0),
          shapes.get(usage.attributes('PRODUCT_DEFINITION_RELATIONSHIP')[3]) ?? [],
        ];
      }),
  );
}

/** The rigid motion that takes one frame to the other. */
function motion(from: Frame, to: Frame): Matrix {
  return [0, 1, 2].flatMap((row) => {
    const turned = perCoordinate((column) =>
      to.axes.reduce((sum, axis, k) => sum + axis[row] * from.axes[k][column], 0),
    );
    return [...turned, to.origin[row] - dot(turned, from.origin)];
  });
}
