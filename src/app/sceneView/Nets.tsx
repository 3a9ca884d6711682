import { useMemo, type ReactNode } from 'react';
import type { Colour } from '../../drawing/painter';
import type { Pair } from '../../kernel/common/axis';
import type { ControlPoint, Point3 } from '../../kernel/space/surface';
import type { Picture } from '../workers/picture';
import { Net } from './Net';

const BOX_EDGES = Uint32Array.from([
  0, 1, 1, 3, 3, 2, 2, 0, 4, 5, 5, 7, 7, 6, 6, 4, 0, 4, 1, 5, 2, 6, 3, 7,
]);

export function GraphFrame({
  extent,
  colour,
}: {
  extent: Pair<Point3>;
  colour: Colour;
}): ReactNode {
  const points = useMemo(
    () => new Float32Array(24).map((_, at) => extent[(Math.floor(at / 3) >> (at % 3)) & 1][at % 3]),
    [extent],
  );
  return (
    <Net
      origin={[0, 0, 0]}
      points={points}
      edges={BOX_EDGES}
      colour={colour}
      dotSize={0}
      hiddenOpacity={0}
    />
  );
}

export function BezierNet({
  net,
  degree,
  colour,
}: {
  net: readonly ControlPoint[];
  degree: Pair<number>;
  colour: Colour;
}): ReactNode {
  const [x, y, z] = net[0];
  const [points, edges] = useMemo(() => {
    const width = degree[0] + 1;
    const pairs = net.flatMap((_, k) => [
      ...(k % width > 0 ? [k - 1, k] : []),
      ...(k >= width ? [k - width, k] : []),
    ]);
    return [
      Float32Array.from(net.flatMap((point) => [0, 1, 2].map((k) => point[k] - net[0][k]))),
      Uint32Array.from(pairs),
    ];
  }, [net, degree]);
  return (
    <Net
      origin={[x, y, z]}
      points={points}
      edges={edges}
      colour={colour}
      dotSize={7}
      hiddenOpacity={0.6}
    />
  );
}

interface ChosenProps {
  surface: Picture['surface'];
  ids: readonly number[];
  colour: Colour;
  size: number;
}

export function ChosenPoints({
  surface: { origin, controlPoints },
  ids,
  colour,
  size,
}: ChosenProps): ReactNode {
  const points = useMemo(
    () => Float32Array.from(ids.flatMap((id) => [...controlPoints.subarray(3 * id, 3 * id + 3)])),
    [controlPoints, ids],
  );
  return <Net origin={origin} points={points} colour={colour} dotSize={size} hiddenOpacity={0.5} />;
}
