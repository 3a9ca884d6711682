import { across, perAxis, type Axis } from '../../src/kernel/common/axis';
import type { MeshEdit } from '../../src/kernel/tmesh/edits';
import { junctionsOf } from '../../src/kernel/tmesh/junctions';
import { lastIndex, sideIndices, type TMesh } from '../../src/kernel/tmesh/mesh';
import type { Random } from './random';

export const ADDITIVE = ['draw', 'drawOnNewKnot', 'split', 'lengthen', 'repeat'] as const;
export const GESTURES = [...ADDITIVE, 'erase', 'resize', 'moveKnot', 'merge', 'degree'] as const;
export type Gesture = (typeof GESTURES)[number];

/** What a pointer might ask for, anywhere on the index grid. The mesh may refuse it. */
export function randomEdit(mesh: TMesh, gesture: Gesture, random: Random): MeshEdit {
  const axis = random.axis();
  const knots = mesh.knots[axis];
  const [low, high] = sideIndices(mesh, axis);
  const inner = random.integer(low + 1, high - 1);
  const position = (along: Axis) => {
    const [first, last] = sideIndices(mesh, along);
    const anywhere = random.between(-1, lastIndex(mesh, along) + 1);
    return random.chance(0.2) ? anywhere : random.between(first, last);
  };
  const from = position(across(axis));
  const stroke = { axis, line: inner, from, to: from + random.between(-3, 3) };
  const copies = knots.filter((knot) => knot === knots[inner]).length;
  const junction = random.pick(junctionsOf(mesh));

  switch (gesture) {
    case 'draw':
    case 'erase':
      return { kind: gesture, ...stroke };
    case 'drawOnNewKnot': {
      const line = random.integer(low, high - 1);
      const share = random.pick([0.5, 0.5, 0, random.between(0.2, 0.8)]);
      const newKnot = knots[line] + share * (knots[line + 1] - knots[line]);
      return { kind: 'draw', ...stroke, line, newKnot };
    }
    case 'split':
      return { kind: 'split', at: perAxis(position), axes: random.pick([[axis], [0, 1]]) };
    case 'lengthen':
    case 'resize': {
      if (!junction || (gesture === 'resize' && random.chance(0.3))) {
        if (gesture === 'lengthen') return { kind: 'draw', ...stroke };
        return { kind: 'resize', ...stroke, from: 0, to: from, direction: -1 };
      }
      const reach = junction.direction * random.between(gesture === 'resize' ? -4 : 0, 4);
      return { kind: 'resize', ...junction, from: junction.at, to: junction.at + reach };
    }
    case 'repeat':
      return { kind: 'multiplicity', axis, index: inner, count: copies + random.integer(1, 2) };
    case 'merge':
      return { kind: 'multiplicity', axis, index: inner, count: random.integer(1, copies) };
    case 'moveKnot':
      return {
        kind: 'moveKnot',
        axis,
        index: inner,
        value: knots[inner] + random.between(-0.06, 0.06),
      };
    case 'degree':
      return {
        kind: 'degree',
        degree: perAxis((own) => Math.min(7, mesh.degree[own] + random.integer(-2, 1))),
      };
  }
}
