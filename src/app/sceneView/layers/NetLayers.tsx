import { useMemo, type ReactNode } from 'react';
import type { Colour } from '../../../drawing/painter';
import { useAllows, useEditorState, usePalette } from '../../editor/context';
import { anchorNumber } from '../../tools/picking';
import type { PreviewPicture } from '../../workers/picture';
import { Net } from '../Net';
import type { LayerProps } from './layer';

const BOX_EDGES = Uint32Array.from([
  0, 1, 1, 3, 3, 2, 2, 0, 4, 5, 5, 7, 7, 6, 6, 4, 0, 4, 1, 5, 2, 6, 3, 7,
]);

export function GraphFrame({ content: { frame } }: LayerProps): ReactNode {
  const { faint } = usePalette();
  const points = useMemo(
    () =>
      frame &&
      new Float32Array(24).map((_, at) => frame[(Math.floor(at / 3) >> (at % 3)) & 1][at % 3]),
    [frame],
  );
  return (
    points && (
      <Net
        origin={[0, 0, 0]}
        points={points}
        edges={BOX_EDGES}
        colour={faint}
        dotSize={0}
        hiddenOpacity={0}
      />
    )
  );
}

export function BezierNet({ content, shown }: LayerProps): ReactNode {
  const { accent } = usePalette();
  const isTaught = useAllows()('operator');
  const net = content.isOnSurface && isTaught ? shown.reports.element?.net : undefined;
  const width = content.picture.mesh.degree[0] + 1;
  const drawn = useMemo(() => {
    if (!net?.length) return undefined;
    const [x, y, z] = net[0];
    const pairs = net.flatMap((_, k) => [
      ...(k % width > 0 ? [k - 1, k] : []),
      ...(k >= width ? [k - width, k] : []),
    ]);
    const points = net.flatMap((point) => [0, 1, 2].map((k) => point[k] - net[0][k]));
    return {
      origin: [x, y, z] as const,
      points: Float32Array.from(points),
      edges: Uint32Array.from(pairs),
    };
  }, [net, width]);
  return drawn && <Net {...drawn} colour={accent} dotSize={7} hiddenOpacity={0.6} />;
}

interface ChosenProps {
  picture: PreviewPicture;
  ids?: readonly number[];
  colour: Colour;
  size: number;
}

function ChosenPoints({ picture, ids, colour, size }: ChosenProps): ReactNode {
  const { origin, points: all } = picture.controlPoints;
  const points = useMemo(
    () => Float32Array.from(ids?.flatMap((id) => [...all.subarray(3 * id, 3 * id + 3)]) ?? []),
    [all, ids],
  );
  return (
    points.length > 0 && (
      <Net origin={origin} points={points} colour={colour} dotSize={size} hiddenOpacity={0.5} />
    )
  );
}

export function ControlNet({ content: { picture, isOnSurface } }: LayerProps): ReactNode {
  const palette = usePalette();
  const { mode, showsNet, hover, selection } = useEditorState(
    'mode',
    'showsNet',
    'hover',
    'selection',
  );
  if (!showsNet || !isOnSurface || mode === 'shape') return null;
  const { origin, points } = picture.controlPoints;
  const chosen = [hover, selection].flatMap(
    (item) => (item?.kind === 'function' ? anchorNumber(picture.mesh, item) : undefined) ?? [],
  );
  return (
    <>
      <Net
        {...{ origin, points }}
        edges={picture.net?.edges}
        colour={palette.ink}
        dotSize={6}
        hiddenOpacity={0.22}
      />
      <ChosenPoints picture={picture} ids={chosen} colour={palette.selection} size={12} />
    </>
  );
}

/** Those that single-level refinement has added, or would. */
export function NewPoints({ content: { picture, isOnSurface }, shown }: LayerProps): ReactNode {
  const { accent, violation } = usePalette();
  const size = useEditorState('showsNet').showsNet ? 7 : 3;
  const added =
    picture === shown.preview?.picture
      ? shown.preview.report
      : picture === shown.picture && shown.newPoints;
  if (!isOnSurface || !added) return null;
  return (
    <>
      <ChosenPoints picture={picture} ids={added.asked} colour={accent} size={size} />
      <ChosenPoints picture={picture} ids={added.propagated} colour={violation} size={size} />
    </>
  );
}
