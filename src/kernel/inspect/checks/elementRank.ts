import type { BezierElement, BezierMesh } from '../../bezier/bezierMesh';
import { rowLength } from '../../bspline/bernstein';
import { counted } from '../../common/words';
import { Faults, forEachElement, passed, type Finding, type Progress } from './check';
import { LocalRank, type Rank } from './localRank';
import { partsOn } from './rows';

/**
 * Functions with knots must span an element's polynomials, and on level 1 none may be spare.
 * Others may be those of a star point, which are fewer, or are written in a higher degree than their own.
 */
export function checkElementRank(mesh: BezierMesh, isPlain: boolean, progress?: Progress): Finding {
  const ranks = new LocalRank(mesh, isPlain);
  const faults = new Faults();
  const sizes = new Set<number>();
  const short: { position: number; rank: number; count: number; wanted: number }[] = [];
  let [unsure, few] = [0, 0];
  forEachElement(mesh, progress, (element, position) => {
    const size = rowLength(element.degree);
    sizes.add(size);
    const { rank, isSure, count } = rankOn(element, ranks);
    const wanted = ranks.hasKnots(element)
      ? Math.max(size, element.level === 0 ? count : 0)
      : Math.min(size, count || 1);
    if (rank >= wanted || (!isPlain && meetsItself(mesh, element))) few += Number(rank < size);
    else if (isSure || count === 0) short.push({ position, rank, count, wanted });
    else unsure++;
  });
  const leastSize = Math.min(...sizes);
  const failed = short.filter(({ rank }) => mesh.originOf !== undefined || rank < leastSize);
  few += short.length - failed.length;
  for (const { position, rank, wanted } of failed) faults.blame(wanted - rank, [position]);
  if (failed.length > 0) {
    const worst = failed.reduce((a, b) => (b.wanted - b.rank > a.wanted - a.rank ? b : a));
    return faults.failure(
      `In ${faults.among(mesh)} the functions are dependent or too few: the worst has ${counted(worst.count, 'function')} of rank ${worst.rank}, where its polynomials have ${rowLength(mesh.element(worst.position).degree)} dimensions.`,
    );
  }
  const full = `The functions have the full rank ${[...sizes].sort((a, b) => a - b).join(' or ')} on ${counted(mesh.elementCount - unsure - few, 'element')}.`;
  const fewer = few > 0 ? ` On ${counted(few, 'element')} they span less, as at a star point.` : '';
  const hidden =
    unsure > 0
      ? ` On ${counted(unsure, 'element')} they differ by less than the file's digits can show.`
      : '';
  return passed(full + fewer + hidden);
}

function rankOn(element: BezierElement, ranks: LocalRank): Rank {
  const { count, functions, degree } = element;
  const rows: number[] = [];
  for (let row = 0; row < count; row++)
    if (functions.indexOf(functions[row]) === row) rows.push(row);
  const found = { ...ranks.of(element, rows), count };
  if (found.rank === rowLength(degree) || !ranks.hasKnots(element)) return found;
  // Round a narrow tube a row is the sum of several parts, and it is they that span the polynomials.
  const byParts = ranks.byKnots(element, rows);
  return byParts.count > rows.length ? byParts : found;
}

function meetsItself(mesh: BezierMesh, element: BezierElement): boolean {
  const { count, functions, box } = element;
  if (!mesh.originOf || !box) return false;
  return functions
    .subarray(0, count)
    .some((number) => partsOn(mesh.originOf!(number), element).length > 1);
}
