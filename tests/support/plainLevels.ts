// The level sequence and the active sets, one element and one function at a time.
import { across, AXES, perAxis, type Pair } from '../../src/kernel/common/axis';
import { centreOf, holdsPoint, overlaps, type Box } from '../../src/kernel/common/box';
import { PlainMesh } from './plainMesh';

export function plainNextLevel(coarse: PlainMesh) {
  const entries = perAxis((axis) =>
    coarse.knots[axis].flatMap((value, index, knots) => {
      const old = { value, index };
      const next = knots[index + 1];
      return next > value ? [old, { value: (value + next) / 2, index: -1 }] : [old];
    }),
  );
  const renumbered = perAxis((axis) =>
    entries[axis].flatMap(({ index }, fine) => (index >= 0 ? [fine] : [])),
  );
  const mesh = new PlainMesh(
    coarse.degree,
    perAxis((axis) => entries[axis].map(({ value }) => value)),
  );

  for (const { axis, line, from, to } of coarse.extended().segments()) {
    const along = renumbered[across(axis)];
    mesh.draw({ axis, line: renumbered[axis][line], from: along[from], to: along[to] });
  }
  for (const element of coarse.elements()) {
    const box = coarse.parameterBox(element);
    for (const axis of AXES) {
      const [from, to] = [0, 1].map(
        (end) => renumbered[across(axis)][element[2 * across(axis) + end]],
      );
      mesh.draw({ axis, line: cutLine(entries[axis], box[2 * axis], box[2 * axis + 1]), from, to });
    }
  }
  for (const segment of mesh.segments()) {
    const knots = mesh.knots[across(segment.axis)];
    if (knots[segment.from] === 0) mesh.draw({ ...segment, from: 0 });
    if (knots[segment.to] === 1) mesh.draw({ ...segment, to: knots.length - 1 });
  }
  return closed(mesh);
}

function cutLine(knots: { value: number; index: number }[], low: number, high: number) {
  const inside = knots
    .map(({ value, index }, line) => ({ value, line, isOld: index >= 0 }))
    .filter(({ value }) => low < value && value < high);
  const distances = inside.map(({ value }) => Math.abs(value - (low + high) / 2));
  const tied = inside.filter(
    (_, k) => distances[k] - Math.min(...distances) <= 1e-6 * (high - low),
  );
  return (tied.find(({ isOld }) => isOld) ?? tied[0]).line;
}

function closed(mesh: PlainMesh): PlainMesh {
  const facingNothing = mesh.junctions().filter((junction) => {
    const { from, to } = mesh.bay(junction);
    const knots = mesh.knots[across(junction.axis)];
    return knots[from] === knots[to];
  });
  const moving = facingNothing.length > 0 ? facingNothing : mesh.violations().flat();
  return moving.length > 0 ? closed(mesh.with(moving.map((own) => mesh.bay(own)))) : mesh;
}

/** For each level in use, the boxes of its active elements and the knots of its active functions. */
export function plainActiveSets(first: PlainMesh, refined: readonly (readonly Box[])[]) {
  const levels: { elements: Box[]; functions: Pair<number[]>[] }[] = [];
  let domain: Box[] = [[0, 1, 0, 1]];
  for (let mesh = first; ; mesh = plainNextLevel(mesh)) {
    const all = mesh.elements().map((element) => mesh.parameterBox(element));
    const inDomain = new Set(all.filter((box) => covers(domain, box)));
    const next = new Set([...inDomain].filter((box) => covers(refined[levels.length] ?? [], box)));
    levels.push({
      elements: [...inDomain].filter((box) => !next.has(box)),
      functions: mesh.functions().filter(([s, t]) => {
        const under = all.filter((box) => overlaps(box, [s[0], s.at(-1)!, t[0], t.at(-1)!]));
        return under.every((box) => inDomain.has(box)) && !under.every((box) => next.has(box));
      }),
    });
    if (next.size === 0) return levels;
    domain = [...next];
  }
}

function covers(boxes: readonly Box[], element: Box) {
  return boxes.some((box) => holdsPoint(box, centreOf(element)));
}
