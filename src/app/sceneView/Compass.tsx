import { useEffect, useState, type ReactNode } from 'react';
import { Quaternion, Vector3 } from 'three';
import { minus, WORLD_NAMES } from '../../kernel/common/points';
import { formatNumber } from '../../kernel/common/words';
import { isUnit } from '../../kernel/common/units';
import type { CameraRig } from './cameraRig';
import type { SceneContent } from './contents/content';
import { AXIS_COLOURS } from './gizmo';
import { roundStep } from './snap';

const ARM = 24;
export const GRID_CELLS = 10;

/** The axes as the camera sees them, with the size of the model and of the grid. */
export function Compass({ rig, content }: { rig: CameraRig; content: SceneContent }): ReactNode {
  const [turn, setTurn] = useState(() => new Quaternion());
  useEffect(() => {
    const follow = (): void => setTurn(rig.camera.quaternion.clone().invert());
    follow();
    rig.controls.addEventListener('change', follow);
    return () => rig.controls.removeEventListener('change', follow);
  }, [rig]);
  const { extent } = content.framing;
  const { units } = content.picture.document;
  const unit = isUnit(units) ? ` ${units}` : '';
  const sides = minus(extent[1], extent[0]);
  const size = sides.map((own) => formatNumber(own > 1e-6 * Math.max(...sides) ? own : 0, 3));
  const arms = WORLD_NAMES.map((name, k) => ({
    name,
    colour: AXIS_COLOURS[k],
    tip: new Vector3().setComponent(k, ARM).applyQuaternion(turn),
  })).sort((a, b) => a.tip.z - b.tip.z);
  return (
    <div className="compass">
      <svg viewBox="-34 -34 68 68" aria-hidden="true">
        {arms.map(({ name, colour, tip }) => (
          <g key={name} fill={colour}>
            <path d={`M0 0L${tip.x} ${-tip.y}`} stroke={colour} />
            <circle cx={tip.x} cy={-tip.y} r={7.5} />
            <text x={tip.x} y={3 - tip.y}>
              {name}
            </text>
          </g>
        ))}
      </svg>
      <p>
        <strong>
          {size.join(' × ')}
          {unit}
        </strong>
        Grid {formatNumber(roundStep(extent, GRID_CELLS))}
        {unit}
      </p>
    </div>
  );
}
