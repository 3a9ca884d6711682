// All that keeps a sound half-edge mesh from being one four-sided patch.
import { counted } from '../../../kernel/common/words';
import { endsOf, type Mark } from './cage';
import type { Link, TsmRecords } from './records';

export interface Obstacles {
  /** Each completes "The surface has ...". */
  readonly problems: string[];
  readonly marks: Mark[];
}

export function obstaclesOf(records: TsmRecords, borders: readonly Link[][]): Obstacles {
  const problems: string[] = [];
  const stars = starPointsOf(records);
  if (stars.length > 0)
    problems.push(`${counted(stars.length, 'star point')} (first at vertex ${stars[0]})`);

  // An outer border turns left in all, and a hole's right. The rim of a tube does neither.
  const isHole = (loop: readonly Link[]): boolean =>
    loop.reduce((turns, { flag }) => turns + flag - 1, 0) < 0;
  const holes = borders.length > 1 ? borders.filter(isHole) : [];
  if (holes.length > 0) problems.push(counted(holes.length, 'hole'));

  const outlines = borders.filter((loop) => !holes.includes(loop));
  const cornersOf = (loop: readonly Link[], flag: number): number[] =>
    loop.filter((link) => link.flag === flag).map(({ vertex }) => vertex);
  const odd = outlines.filter(
    (loop) => cornersOf(loop, 0).length > 0 || ![0, 4].includes(cornersOf(loop, 2).length),
  );
  const [convex, concave] = [2, 0].map((flag) => odd.flatMap((loop) => cornersOf(loop, flag)));
  if (odd.length > 0)
    problems.push(`a border with ${convex.length} convex and ${concave.length} concave corners`);

  const creases = innerCreasesOf(records);
  if (creases.length > 0) {
    problems.push(
      `${counted(creases.length, 'inner edge')} marked as a crease (first edge ${creases[0].edge})`,
    );
  }
  const at = (kind: Mark['kind'], vertices: number[]): Mark[] =>
    vertices.map((own) => ({ kind, vertices: [own] }));
  const marks: Mark[] = [
    ...at('star point', stars),
    ...at('convex corner', convex),
    ...at('concave corner', concave),
    ...holes.map((loop): Mark => ({ kind: 'hole', vertices: loop.map(({ vertex }) => vertex) })),
    ...creases.map((link): Mark => ({ kind: 'crease', vertices: endsOf(records, link) })),
  ];
  return { problems, marks };
}

/** The vertices that have other than four quarter turns around them. */
function starPointsOf({ links }: TsmRecords): number[] {
  const quarters = new Map<number, number>();
  for (const { vertex, flag } of links.values())
    quarters.set(vertex, (quarters.get(vertex) ?? 0) + flag + 1);
  return [...quarters].filter(([, sum]) => sum !== 4).map(([vertex]) => vertex);
}

function innerCreasesOf({ links, sharpEdges }: TsmRecords): Link[] {
  const sharp = new Set(sharpEdges);
  return [...links]
    .filter(
      ([id, { opposite, face, edge }]) =>
        id < opposite && sharp.has(edge) && face >= 0 && links.get(opposite)!.face >= 0,
    )
    .map(([, link]) => link);
}
