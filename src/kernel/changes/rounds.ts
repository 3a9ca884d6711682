// Marking and changing one region, once or several times over.
import { UNIT_BOX } from '../common/box';
import type { Model } from '../document/model';
import { checkSize } from '../document/sizeBound';
import { checkElementCount } from '../hierarchy/hierarchy';
import { checkDepth } from '../hierarchy/levelStack';
import { markActive, shapesOf, type Region } from '../hierarchy/marking';
import type { Marked } from './refine';
import type { Changed, ChangeReport, Listeners } from './report';

interface Repeated {
  readonly region: Region;
  readonly times?: number;
  readonly patch?: number;
}

export function inRounds(
  start: Model,
  { region, times = 1, patch = 0 }: Repeated,
  { onRound }: Listeners,
  round: (model: Model) => Marked,
): Changed {
  if (times > 1 || onRound) start.checkSuitable('cannot be refined');
  if (times > 1) checkRounds(start, region, times);
  const totals = { rounds: 0, withoutGain: 0, marked: 0, asked: 0, propagated: 0, splitOutside: 0 };
  let [model, report]: [Model, ChangeReport | undefined] = [start, undefined];
  while (totals.rounds < times) {
    onRound?.(totals.rounds + 1, model);
    checkCurveGrowth(model, region, times - totals.rounds);
    const { model: next, marked, added, deviation, notes } = round(model);
    const own = marked.filter((element) => element.patch === patch);
    report ??= { marked: start.patches[patch].sequence.boxesOf(own), ...added?.of(patch) };
    report = { ...report, ...(deviation && { deviation }), ...(notes && { notes }) };
    if (marked.length === 0) break;
    totals.rounds++;
    totals.marked += marked.length;
    for (const name of ['asked', 'propagated', 'splitOutside'] as const)
      totals[name] += added?.[name] ?? 0;
    // Finding the functions is most of the work, and one round leaves that to whoever wants them.
    if (times > 1 && next.dofs.count === model.dofs.count) totals.withoutGain++;
    model = next;
  }
  return { model, report: { ...report, totals } };
}

/** Refuses at once what the last round would refuse after all the work of the others. */
function checkRounds(model: Model, region: Region, times: number): void {
  checkDepth(times + 1);
  for (const shape of shapesOf(region, model.patches.length)) {
    const { mesh } = model.patches[shape.patch];
    const box = shape.kind === 'box' ? shape.box : shape.kind === 'all' ? UNIT_BOX : undefined;
    if (box)
      checkSize(
        mesh,
        Array.from({ length: times }, () => [box]),
      );
  }
}

/**
 * The elements that a curve meets double with each round, apart from a few at each of its points,
 * and each adds three. Off-centre cuts disturb that a little, hence the margin.
 */
function checkCurveGrowth(model: Model, region: Region, roundsLeft: number): void {
  if (region.kind !== 'curve' || roundsLeft < 2) return;
  const { hierarchies } = model;
  const doubling = Math.max(0, markActive(hierarchies, region).length - 16 * region.points.length);
  checkElementCount(
    hierarchies.elementCount + Math.floor(0.9 * 3 * doubling * (2 ** roundsLeft - 1)),
  );
}
