import { useMemo, type ReactNode } from 'react';
import { ERROR_CLASSES } from '../../../drawing/palette';
import { useDerived, usePalette } from '../../editor/context';
import { shownFit } from '../../editor/fitting';
import { Net } from '../Net';
import type { LayerProps } from './layer';

/** The points of a fit, coloured by their error once there is one. */
export function FitPoints({ content }: LayerProps): ReactNode {
  const { ink } = usePalette();
  const cloud = useDerived((state) => shownFit(state)?.cloud);
  const errors = useDerived((state) => shownFit(state)?.errors);
  const groups = useMemo(() => {
    if (!cloud || !errors) return cloud ? [{ colour: ink, points: cloud.positions }] : [];
    const classes = Array.from(errors, (error) =>
      ERROR_CLASSES.findIndex(({ upTo }) => error <= upTo),
    );
    return ERROR_CLASSES.map(({ colour }, own) => ({
      colour,
      points: cloud.positions.filter((_, at) => classes[Math.floor(at / 3)] === own),
    }));
  }, [cloud, errors, ink]);
  if (!cloud || !content.isOnSurface) return null;
  const size = cloud.count > 10_000 ? 2 : 4;
  return groups.map(
    (group, k) =>
      group.points.length > 0 && (
        <Net
          key={k}
          {...group}
          origin={cloud.extent[0]}
          dotSize={size + 0.6 * k}
          hiddenOpacity={0.6}
        />
      ),
  );
}
