import { useMemo, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { ARROW_LENGTH, glyphOf, type Glyph } from '../../../drawing/glyphs';
import type { Colour } from '../../../drawing/painter';
import type { Point3 } from '../../../kernel/space/surface';
import type { SideOutline } from '../../../worker/sideOutlines';
import type { Reading } from '../../../worker/solutions';
import { useEditorState, usePalette } from '../../editor/context';
import { drawnAt, drawnSides } from '../lifted';
import { Net } from '../Net';
import type { LayerProps } from './layer';

/** As shares of the model's size. */
const GLYPH_SIZE = 0.018;
const GLYPH_SPACING = 0.045;
/** Even numbers that divide the segments of an outline. */
const STRIDES = [2, 4, 6, 8, 12];

type Path = readonly Point3[];

function Paths({
  paths,
  colour,
  dotSize = 0,
}: {
  paths: readonly Path[];
  colour: Colour;
  dotSize?: number;
}): ReactNode {
  const drawn = useMemo(() => {
    const all = paths.flat();
    let first = 0;
    const edges = paths.flatMap((path) => {
      const start = (first += path.length) - path.length;
      return path.slice(1).flatMap((_, k) => [start + k, start + k + 1]);
    });
    const points = Float32Array.from(all.flatMap((point) => point.map((x, d) => x - all[0][d])));
    return all.length > 0 && { origin: all[0], points, edges: Uint32Array.from(edges) };
  }, [paths]);
  return (
    drawn && (
      <Net {...drawn} colour={colour} dotSize={dotSize} hiddenOpacity={0.8} order={20 - dotSize} />
    )
  );
}

function glyphPaths(
  { points, outward, tractions }: SideOutline,
  glyph: Glyph,
  size: number,
  largest: number,
): Path[] {
  const corners = points.map((point) => new Vector3(...point));
  const length = corners
    .slice(1)
    .reduce((sum, corner, k) => sum + corner.distanceTo(corners[k]), 0);
  const segments = points.length - 1;
  const stride =
    STRIDES.find((own) => (own * length) / segments >= GLYPH_SPACING * size) ?? segments;
  return Array.from({ length: segments / stride }, (_, k) => (k + 0.5) * stride).flatMap((k) => {
    const along = corners[k + 1]
      .clone()
      .sub(corners[k - 1])
      .normalize();
    const out = new Vector3(...outward[k]).projectOnPlane(along).normalize();
    const away = tractions ? new Vector3(...tractions[k]) : out;
    // A traction is drawn by its share of the largest.
    const share = away.length() / (tractions ? largest : 1);
    if (!(share > 0.15)) return [];
    away.normalize();
    const [scale, root] = [GLYPH_SIZE * size * share, corners[k].clone()];
    if (tractions) {
      along.crossVectors(away, new Vector3(0, 0, 1));
      // It stays outside the body: a push ends at the side, and a shear lies beside it.
      const leaving = away.dot(out);
      if (leaving < -0.3) root.addScaledVector(away, -ARROW_LENGTH * scale);
      root.addScaledVector(out, 0.5 * GLYPH_SIZE * size * (1 - Math.abs(leaving)));
    }
    return glyph.paths.map((path) =>
      path.map(([a, b]) =>
        root
          .clone()
          .addScaledVector(along, scale * a)
          .addScaledVector(away, scale * b)
          .toArray(),
      ),
    );
  });
}

/** The signs of the conditions, the sides that are pointed at, and a deformed body's outline at rest. */
export function SideConditions({
  content: { framing, lift },
  shown: { marks },
}: LayerProps): ReactNode {
  const palette = usePalette();
  const { hover, selection } = useEditorState('hover', 'selection');
  const size = new Vector3(...framing.extent[0]).distanceTo(new Vector3(...framing.extent[1]));
  const atRest = marks?.sides;
  const sides = useMemo(() => drawnSides(atRest, lift), [atRest, lift]);
  const groups = useMemo(() => {
    const byColour = new Map<Colour, Path[]>([
      [palette.faint, lift?.vectors.length === 2 ? (atRest ?? []).map(({ points }) => points) : []],
    ]);
    const largest = sides
      .flatMap(({ tractions = [] }) => tractions)
      .reduce((most, own) => Math.max(most, Math.hypot(...own) || 0), 0);
    for (const side of sides) {
      const glyph = glyphOf(side.condition, palette);
      if (!glyph) continue;
      if (!byColour.has(glyph.colour)) byColour.set(glyph.colour, []);
      byColour.get(glyph.colour)!.push(...glyphPaths(side, glyph, size, largest));
    }
    return [...byColour];
  }, [sides, atRest, palette, size, lift]);
  const chosen = useMemo(
    () =>
      sides
        .filter(({ patch, side }) =>
          [hover, selection].some(
            (item) => item?.kind === 'side' && item.patch === patch && item.side === side,
          ),
        )
        .map(({ points }) => points),
    [sides, hover, selection],
  );
  return (
    <>
      {groups.map(([colour, paths]) => (
        <Paths key={colour} paths={paths} colour={colour} />
      ))}
      <Paths paths={chosen} colour={palette.selection} dotSize={6} />
    </>
  );
}

export function Readings({ content: { lift }, shown: { marks } }: LayerProps): ReactNode {
  const { ink, background } = usePalette();
  const [dots, line] = useMemo(() => {
    const { probe, start, line: along = [] } = marks ?? {};
    const singly = (list: readonly (Reading | undefined)[]): Path[] =>
      list.flatMap((reading) => (reading && lift ? [[drawnAt(reading, lift)]] : []));
    return [singly([probe, start, along[0]]), singly(along)];
  }, [marks, lift]);
  return (
    <>
      <Paths paths={line} colour={ink} dotSize={3} />
      <Paths paths={dots} colour={background} dotSize={13} />
      <Paths paths={dots} colour={ink} dotSize={9} />
    </>
  );
}
