// Makes freshly cut levels suitable, in rounds that depend on no ordering.
// Saved documents rely on this rule: it is part of the file format.
import { across } from '../common/axis';
import { counted } from '../common/words';
import { Joins } from '../tmesh/joins';
import {
  followJunctions,
  junctionsOf,
  lengthenInPlace,
  nextBay,
  type Junction,
} from '../tmesh/junctions';
import { withSegments, type Segment, type TMesh } from '../tmesh/mesh';
import { continuations } from '../tmesh/sideLines';
import { crossingJunctions } from '../tmesh/violations';

/** Told of each round that changes a patch. */
export type RoundListener = (reason: string, mesh: TMesh, patch: number) => void;

/** Takes the meshes, by patch, of a model's joined patches or of one alone. It uses them up. */
export function closeLevels(
  meshes: ReadonlyMap<number, TMesh>,
  joins = new Joins(),
  onRound?: RoundListener,
): { meshes: Map<number, TMesh>; rounds: number } {
  const closures = new Map([...meshes].map(([patch, mesh]) => [patch, new Closure(mesh)]));
  const meshOf = (patch: number): TMesh => closures.get(patch)!.mesh;
  let changed = [...closures.keys()];

  let round = 0;
  while (changed.length > 0) {
    round++;
    const seams = new Set(changed.flatMap((patch) => joins.seamsOf(patch)));
    changed = [];
    const report = (patch: number, what: string): void => {
      changed.push(patch);
      onRound?.(`Closure, round ${round}: ${what}.`, meshOf(patch), patch);
    };
    const lengthen = (choose: (closure: Closure) => Junction[], reason: string): void => {
      for (const [patch, closure] of closures) {
        const count = closure.lengthen(choose(closure));
        if (count > 0)
          report(patch, `lengthen by one bay the ${counted(count, 'T-junction')} ${reason}`);
      }
    };
    for (const [patch, bays] of continuations(seams, meshOf)) {
      closures.get(patch)!.add(bays);
      report(patch, `continue for one bay the ${counted(bays.length, 'line')} from across a join`);
    }
    if (changed.length === 0)
      lengthen((closure) => closure.facingZeroBays(), 'facing a bay of zero parametric length');
    if (changed.length === 0) lengthen((closure) => closure.inViolations(), 'in a violation');
  }
  return {
    meshes: new Map([...closures].map(([patch, { mesh }]) => [patch, mesh])),
    rounds: round - 1,
  };
}

/** One patch's mesh, with the T-junctions that may still have to move. */
class Closure {
  /** New edges only shorten other extensions, so each new violation involves one that moved. */
  private unchecked: Junction[];
  private besideRepeats: Junction[];

  constructor(public mesh: TMesh) {
    const all = junctionsOf(mesh);
    this.unchecked = all.filter((junction) => junction.axis === 0);
    this.besideRepeats = all.filter((junction) => isBesideRepeat(mesh, junction));
  }

  facingZeroBays(): Junction[] {
    return this.besideRepeats.filter((junction) => facesZeroBay(this.mesh, junction));
  }

  inViolations(): Junction[] {
    const found = this.unchecked.flatMap((junction) => {
      const crossing = crossingJunctions(this.mesh, junction);
      return crossing.length > 0 ? [junction, ...crossing] : [];
    });
    this.unchecked = [];
    return found;
  }

  /** Returns how many distinct ones there were. */
  lengthen(junctions: readonly Junction[]): number {
    if (junctions.length === 0) return 0;
    const { mesh } = this;
    const moving = followJunctions(mesh, junctions);
    for (const bay of moving.map((junction) => nextBay(mesh, junction))) lengthenInPlace(mesh, bay);
    this.follow(moving);
    return moving.length;
  }

  /** Each bay starts on the border. */
  add(bays: readonly Segment[]): void {
    this.mesh = withSegments(this.mesh, bays);
    this.follow(
      bays.map(({ axis, line, from, to }) =>
        from === 0 ? { axis, line, at: to, direction: 1 } : { axis, line, at: from, direction: -1 },
      ),
    );
  }

  private follow(moved: Parameters<typeof followJunctions>[1]): void {
    const { mesh } = this;
    this.unchecked = followJunctions(mesh, [...this.unchecked, ...moved]);
    this.besideRepeats = followJunctions(mesh, [...this.besideRepeats, ...moved]).filter(
      (junction) => isBesideRepeat(mesh, junction),
    );
  }
}

function isBesideRepeat(mesh: TMesh, { axis, at, direction }: Junction): boolean {
  const knots = mesh.knots[across(axis)];
  return knots[at] === knots[at + direction];
}

function facesZeroBay(mesh: TMesh, junction: Junction): boolean {
  const { from, to } = nextBay(mesh, junction);
  const knots = mesh.knots[across(junction.axis)];
  return knots[from] === knots[to];
}
