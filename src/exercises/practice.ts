// Endless practice: each seed gives one step, in the same format as a teacher's.
import { across, AXES, perAxis, type Pair } from '../kernel/common/axis';
import type { Box } from '../kernel/common/box';
import { counted } from '../kernel/common/words';
import type { HastsDocument } from '../kernel/document/document';
import { gridDocument, meshFields } from '../kernel/document/meshFields';
import { Model } from '../kernel/document/model';
import type { FunctionStatus } from '../kernel/hierarchy/hierarchy';
import { functionsInWindow } from '../kernel/inspect/levelStatus';
import { junctionsOf } from '../kernel/tmesh/junctions';
import { gridMesh, sideIndices, type TMesh } from '../kernel/tmesh/mesh';
import { violationsOf } from '../kernel/tmesh/violations';
import { DRILLS, type Drill } from './drills';
import { exerciseOf, type Exercise, type Step } from './exercise';
import type { Anchored } from './goals';
import { mendingIn, tried } from './mending';

class Dice {
  constructor(private state: number) {}

  /** From `least` to `most`, both included. */
  roll(least: number, most: number): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 16), factor);
    return least + (((bits ^ (bits >>> 16)) >>> 0) % (most - least + 1));
  }

  pick<T>(list: readonly T[]): T {
    return list[this.roll(0, list.length - 1)];
  }

  /** That many of the list, in any order. */
  some<T>(list: readonly T[], count: number): T[] {
    const left = [...list];
    return Array.from(
      { length: Math.min(count, list.length) },
      () => left.splice(this.roll(0, left.length - 1), 1)[0],
    );
  }
}

/** A grid on knots that are easy to type, some of whose lines stop short. */
function randomMesh(dice: Dice, degree: Pair<number>, spans: number, cuts: number): TMesh {
  const knots = perAxis((axis) => {
    const inner = dice
      .some([1, 2, 3, 4, 5, 6, 7, 8, 9], spans - 1)
      .sort()
      .map((tenths) => tenths / 10);
    const end = (value: number): number[] => new Array<number>(degree[axis] + 1).fill(value);
    return Float64Array.from([...end(0), ...inner, ...end(1)]);
  });
  let mesh = gridMesh(degree, knots);
  for (let cut = 0; cut < cuts; cut++) {
    const axis = AXES[cut % 2];
    const [[low, high], ends] = [sideIndices(mesh, axis), sideIndices(mesh, across(axis))];
    const [line, from, to] = [
      dice.roll(low + 1, high - 1),
      dice.pick(ends),
      dice.roll(ends[0] + 2, ends[1] - 2),
    ];
    mesh = tried(mesh, { kind: 'erase', axis, line, from, to }) ?? mesh;
  }
  return mesh;
}

function flat(mesh: TMesh): HastsDocument {
  return { format: 'hasts', version: 1, ...meshFields(mesh) };
}

const PLAIN_LAYERS = ['regions', 'mesh', 'junctions'] as const;

/** Each gives nothing if the dice have not made a good question. */
const MAKERS: Record<Drill, (dice: Dice) => Omit<Step, 'title'> | undefined> = {
  knots(dice) {
    const document = flat(
      randomMesh(
        dice,
        perAxis(() => dice.pick([2, 3, 3])),
        7,
        5,
      ),
    );
    const { blending } = new Model(document).patches[0].topology;
    const skipping = Array.from({ length: blending.count }, (_, id) => id).filter((id) =>
      blending.localIndices(id).some((own) => own.at(-1)! - own[0] >= own.length),
    );
    if (skipping.length === 0) return undefined;
    const id = dice.pick(skipping);
    const anchor = perAxis((axis) => blending.anchors[4 * id + 2 * axis] + 1);
    const [p, q] = document.degree;
    return {
      text: `The degrees are $p = ${p}$ and $q = ${q}$. The rulers give each line's index, and its knot.`,
      task: 'Type the local knots of the marked anchor.',
      outcome: 'Those are its knots.',
      hints: [
        `There are $p + 2 = ${p + 2}$ knots in $s$ and $q + 2 = ${q + 2}$ in $t$, with the anchor in their middle.`,
        'Walk outward from the anchor. A line counts only if it blocks the whole width of the anchor.',
      ],
      goals: [{ kind: 'knotVector', function: { level: 1, anchor }, axes: ['s', 't'] }],
      allowed: { tools: [], panels: [], layers: [...PLAIN_LAYERS, 'anchors'] },
      view: { mode: 'basis', scene: 'surface' },
      document,
    };
  },

  spot(dice) {
    const mesh = randomMesh(dice, [3, 3], 10, 7);
    if (violationsOf(mesh).length !== 1 || junctionsOf(mesh).length < 6) return undefined;
    return {
      text: 'This bicubic mesh has one violation, and its extensions are hidden.',
      task: 'Click one of the two T-junctions whose extensions meet.',
      outcome: 'Its extension meets another.',
      hints: [
        'An extension runs on to the second line that it meets, and back to the first.',
        'Only a horizontal and a vertical one count, and touching at an end is enough.',
      ],
      goals: [{ kind: 'function', is: 'violating' }],
      allowed: { tools: [], panels: [], layers: PLAIN_LAYERS },
      document: flat(mesh),
    };
  },

  mend(dice) {
    const par = dice.pick([2, 3, 3, 3, 3, 3]);
    const mesh = randomMesh(dice, [3, dice.pick([3, 3, 2])], 8, 8);
    const violations = violationsOf(mesh).length;
    if (violations < 4 || violations > 9) return undefined;
    // The search among the violating T-junctions is quick. That among all drags is the proof.
    const fewer = par === 3 ? [1, 2] : [1];
    if (fewer.some((moves) => mendingIn(mesh, moves, true)) || !mendingIn(mesh, par, true))
      return undefined;
    if (fewer.some((moves) => mendingIn(mesh, moves))) return undefined;
    return {
      text: 'Drag the end of a segment to lengthen or shorten it. A drag is one move however long it is, and Undo takes it back.',
      task: `Make the mesh analysis-suitable in ${counted(par, 'move')}. It cannot be done in fewer.`,
      outcome: 'No extensions meet now.',
      hints: ['Start with the T-junction that has a part in the most violations.'],
      goals: [{ kind: 'suitable' }, { kind: 'count', of: 'moves', is: 'atMost', value: par }],
      allowed: {
        tools: ['resize'],
        panels: ['verdict'],
        layers: [...PLAIN_LAYERS, 'extensions', 'violations'],
      },
      par,
      document: flat(mesh),
    };
  },

  active(dice) {
    const size = 6;
    const [outer, inner] = [[], []] as number[][];
    for (let axis = 0; axis < 2; axis++) {
      const [from, width] = [dice.roll(0, 2), dice.roll(3, 4)];
      const start = 2 * from + dice.roll(0, 2);
      outer.push(from / size, (from + width) / size);
      inner.push(start / (2 * size), (start + dice.roll(3, 4)) / (2 * size));
    }
    const document = {
      ...gridDocument([2, 2], [size, size]),
      refined: [outer, inner].map((box) => [box as unknown as Box]),
    };
    const { hierarchy } = new Model(document).patches[0];
    const window = outer as unknown as Box;
    const all = [0, 1].flatMap((level) =>
      functionsInWindow(hierarchy, level, window)!.map((own) => ({ ...own, level })),
    );
    const of = (wanted: FunctionStatus, count: number): typeof all =>
      dice.some(
        all.filter(({ status }) => status === wanted),
        count,
      );
    const functions = dice
      .some([...of('active', 3), ...of('replaced', 2), ...of('unsupported', 1)], 4)
      .map(({ level, anchor }): Anchored => ({
        level: level + 1,
        anchor: [anchor[0] + 1, anchor[2] + 1],
      }));
    return {
      text: 'Click a name below to see the support of its function in yellow. The domain of a level is all that has its colour, or that of a finer level.',
      hints: [
        'Active: the support lies in the domain of its own level, and not wholly in the next. If it does lie in the next, it is replaced.',
      ],
      goals: [{ kind: 'status', functions }],
      allowed: { tools: [], panels: ['support'], layers: ['elements', 'mesh'] },
      view: { mode: 'basis', space: 'parameter', scene: 'surface' },
      document,
    };
  },
};

export function practice(drill: Drill, seed: number): Exercise {
  const [dice, { title }] = [new Dice(seed), DRILLS[drill]];
  for (;;) {
    const step = MAKERS[drill](dice);
    if (step)
      return exerciseOf('Practice', [{ title, ...step, document: { ...step.document, title } }]);
  }
}
