import type { ReactNode } from 'react';
import { counted } from '../../kernel/common/words';
import type { RefusedMesh } from '../../worker/files';
import { Modal } from '../controls/Modal';

const [WIDTH, HEIGHT, MARGIN] = [800, 460, 34];
const LABEL_PIXELS = 26;

/** A document's mesh that is no T-mesh, in index space, with the ends that make it so. */
export function InvalidMesh({
  name,
  message,
  invalid: { size, segments, ends },
}: RefusedMesh): ReactNode {
  const scale = Math.min(
    (WIDTH - 2 * MARGIN) / (size[0] - 1),
    (HEIGHT - 2 * MARGIN) / (size[1] - 1),
  );
  const x = (i: number): number => WIDTH / 2 + scale * (i - (size[0] - 1) / 2);
  const y = (j: number): number => HEIGHT / 2 - scale * (j - (size[1] - 1) / 2);
  const path = segments.map(({ axis, line, from, to }) =>
    axis === 0 ? `M${x(line)} ${y(from)}V${y(to)}` : `M${x(from)} ${y(line)}H${x(to)}`,
  );
  const step = Math.ceil(LABEL_PIXELS / scale);
  const labelled = (count: number): number[] =>
    Array.from({ length: Math.ceil(count / step) }, (_, k) => k * step);
  return (
    <Modal title={`The mesh of ${name} is not a T-mesh`} size="large">
      <p role="alert">{message}</p>
      <svg
        className="cage invalid-mesh"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="The mesh in index space"
      >
        <path d={path.join('')} />
        {ends.map(([i, j], k) => (
          <circle key={k} cx={x(i)} cy={y(j)} r={k === 0 ? 9 : 5} />
        ))}
        {labelled(size[0]).map((i) => (
          <text key={i} x={x(i)} y={y(0) + 18} textAnchor="middle">
            {i + 1}
          </text>
        ))}
        {labelled(size[1]).map((j) => (
          <text key={j} x={x(0) - 10} y={y(j) + 4} textAnchor="end">
            {j + 1}
          </text>
        ))}
      </svg>
      <p className="note">
        Circled: {counted(ends.length, 'end')} of a segment that must lie on a line running across
        it, or on the border. Mend the file, and open it again.
      </p>
    </Modal>
  );
}
