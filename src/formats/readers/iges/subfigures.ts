// A subfigure (308) is a group that stands wherever an instance (408) puts it.
import { placeFinder, scaling, type Holding, type Matrix } from '../placement';
import { matricesOf, type Entity } from './entities';

const [SUBFIGURE, GROUP, INSTANCE, SOLID, SHELL] = [308, 402, 408, 186, 514];

function membersOf(entity: Entity): number[] {
  if (![SUBFIGURE, GROUP, INSTANCE, SOLID, SHELL].includes(entity.type)) return [];
  const parameters = entity.parameters();
  const counted = (width: number): number[] =>
    parameters
      .wholes(width * parameters.whole('its count'), 'its members')
      .filter((_, k) => k % width === 0);
  switch (entity.type) {
    case SUBFIGURE:
      parameters.skip(2);
      return counted(1);
    case GROUP:
      return [1, 7, 14, 15].includes(entity.form) ? counted(1) : [];
    case SOLID:
      return [parameters.wholes(2, 'its shell')[0], ...counted(2)];
    case SHELL:
      return counted(2);
    default:
      return parameters.wholes(1, 'its subfigure');
  }
}

function ownMatrices(owner: Entity): Matrix[] {
  if (owner.type !== INSTANCE) return matricesOf(owner);
  const parameters = owner.parameters().skip(1);
  const [x = 0, y = 0, z = 0, scale] = parameters.take(Math.min(4, parameters.left), 'its place');
  return [scaling(scale || 1, [x, y, z]), ...matricesOf(owner)];
}

/** Gives each place where an entity stands, as the matrices of all that hold it. */
export function placesIn(entities: readonly Entity[]): (entity: Entity) => Matrix[][] {
  const holdings = new Map<Entity, Holding<Entity>[]>();
  for (const holder of entities) {
    const members = membersOf(holder).map(holder.follow);
    const matrices = members.length > 0 ? ownMatrices(holder) : [];
    for (const member of members) {
      if (!holdings.has(member)) holdings.set(member, []);
      holdings.get(member)!.push({ holder, matrices });
    }
  }
  const placesOf = placeFinder((entity: Entity) => holdings.get(entity));
  return (entity) => {
    // To be in a group that moves nothing is no further place.
    const moved = placesOf(entity).filter((matrices) => matrices.length > 0);
    return moved.length > 0 ? moved : [[]];
  };
}
