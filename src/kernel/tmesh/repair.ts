import { across } from '../common/axis';
import { enclosing, touches, type Box } from '../common/box';
import { counted } from '../common/words';
import {
  describeJunction,
  extensionBox,
  followJunctions,
  junctionKey,
  junctionsOf,
  lengthenInPlace,
  nextBay,
  traceJunction,
  type Junction,
} from './junctions';
import { cloneMesh, lastIndex, type Segment, type StepListener, type TMesh } from './mesh';
import type { NestingTest } from './nesting';
import { crossingJunctions } from './violations';

export interface RepairOptions {
  /** Each T-junction that fails it counts as one more violation. */
  readonly failsNesting?: NestingTest;
  readonly onStep?: StepListener;
}

/** What lengthening one T-junction by a bay would do. */
interface Trial {
  readonly junction: Junction;
  readonly crossings: number;
  /** In the number of violations. */
  readonly change: number;
  /** The T-junctions whose extensions it alters, as they would be afterwards. */
  readonly altered: Junction[];
  /** The trial stays true until something changes in this index box. */
  readonly reach: Box;
}

/** The greedy rule: lengthen by one bay the T-junction that leaves the fewest violations; repeat. */
export function repairGreedily(start: TMesh, { failsNesting, onStep }: RepairOptions = {}): TMesh {
  const mesh = cloneMesh(start);
  const trials = new Map<number, Trial>();
  const reconsider = (junction: Junction): void => {
    const trial = tryLengthening(mesh, junction, failsNesting);
    if (trial) trials.set(junctionKey(junction), trial);
  };
  const junctions = junctionsOf(mesh);
  junctions.forEach(reconsider);
  let violations = onStep ? countViolations(mesh, junctions, failsNesting) : 0;

  while (trials.size > 0) {
    const best = bestTrial(trials);
    lengthenInPlace(mesh, nextBay(mesh, best.junction));
    violations += best.change;
    onStep?.(explain(best, trials.size, violations), mesh);

    const stale = best.altered.flatMap((junction) => [
      junction,
      ...crossingJunctions(mesh, junction),
    ]);
    for (const [key, trial] of trials) {
      if (!touches(trial.reach, best.reach)) continue;
      trials.delete(key);
      stale.push(trial.junction);
    }
    followJunctions(mesh, stale).forEach(reconsider);
  }
  return mesh;
}

function bestTrial(trials: Map<number, Trial>): Trial {
  let best!: Trial;
  let bestKey = Infinity;
  for (const [key, trial] of trials) {
    if (!best || trial.change < best.change || (trial.change === best.change && key < bestKey)) {
      [best, bestKey] = [trial, key];
    }
  }
  return best;
}

function explain({ junction, crossings }: Trial, candidates: number, left: number): string {
  const fault =
    crossings > 0
      ? `its extensions meet those of ${counted(crossings, 'other T-junction')}`
      : 'its face extension stops short of where it reached in the coarse mesh';
  return `Lengthen ${describeJunction(junction)} by one bay: ${fault}. Of ${counted(candidates, 'candidate')} it leaves the fewest violations, ${left}.`;
}

function tryLengthening(
  mesh: TMesh,
  junction: Junction,
  failsNesting?: NestingTest,
): Trial | undefined {
  const crossing = crossingJunctions(mesh, junction);
  if (crossing.length === 0 && !failsNesting?.(mesh, junction)) return undefined;

  const { axis, line } = junction;
  const bay = nextBay(mesh, junction);
  // A new edge shortens just the extensions that cross it or run past its end.
  const affected = [
    ...(joinedEnds(mesh, bay) ?? [junction]),
    ...crossing.filter((other) => bay.from <= other.line && other.line <= bay.to),
  ];

  const before = countViolations(mesh, affected, failsNesting);
  const undo = mesh.lines[axis].checkpoint(line);
  lengthenInPlace(mesh, bay);
  const altered = followJunctions(mesh, affected);
  const after = countViolations(mesh, altered, failsNesting);
  undo();

  const reach = [...affected, ...altered].map(extensionBox).reduce(enclosing);
  return { junction, crossings: crossing.length, change: after - before, altered, reach };
}

/** The T-junctions of the segments that a new bay makes into one; undefined if it joins none. */
function joinedEnds(mesh: TMesh, { axis, line, from, to }: Segment): Junction[] | undefined {
  const lines = mesh.lines[axis];
  const start = lines.seek(line, from);
  let end = start;
  while (end < lines.end[line] && lines.spans[end] <= to) end += 2;
  if (end - start === 2) return undefined;
  const border = lastIndex(mesh, across(axis));
  return Array.from(lines.spans.subarray(start, end)).flatMap((at, k) =>
    at === 0 || at === border ? [] : [traceJunction(mesh, axis, line, at, k % 2 === 0 ? -1 : 1)],
  );
}

/** The violations that any of these T-junctions takes part in. */
function countViolations(mesh: TMesh, junctions: Junction[], failsNesting?: NestingTest): number {
  const own = new Set(junctions.map(junctionKey));
  let count = 0;
  for (const junction of junctions) {
    if (failsNesting?.(mesh, junction)) count++;
    for (const other of crossingJunctions(mesh, junction))
      count += own.has(junctionKey(other)) ? 0.5 : 1;
  }
  return count;
}
