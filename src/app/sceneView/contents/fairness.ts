import { useMemo } from 'react';
import { DIVERGING_RAMP, VALUE_RAMP } from '../../../drawing/palette';
import { formatNumber } from '../../../kernel/common/words';
import type { FairnessLook, FairnessShading } from '../../../worker/fairnessShading';
import { useDerived, useEditor, useEditorState } from '../../editor/context';
import { lookOf, pinOf, showsFairness } from '../../editor/fairness';
import type { Shown } from '../../editor/shown';
import type { ContentRequest, SceneContent } from './content';

const NAMES = {
  gaussian: 'Gaussian curvature',
  mean: 'Mean curvature',
  distance: 'Distance from the pinned shape',
};

function fairnessContent(
  base: SceneContent,
  look: FairnessLook,
  { shadings, reach }: FairnessShading,
): SceneContent {
  const batches = shadings.map((shading, k) => ({ shading, tree: base.batches[k].tree }));
  if (look === 'zebra' || batches.length === 0) return { ...base, batches };
  const { units } = base.picture.document;
  const unit = units
    ? { gaussian: ` / ${units}²`, mean: ` / ${units}`, distance: ` ${units}` }[look]
    : '';
  const written = (value: number): string =>
    formatNumber(Math.abs(value) < 1e-6 * reach ? 0 : value, 3);
  const [least, most] = [Math.min, Math.max].map((pick, end) =>
    written(pick(...shadings.map(({ valueRange }) => valueRange[end]))),
  );
  const isSigned = look !== 'distance';
  return {
    ...base,
    batches,
    look: {
      ...base.look,
      ramp: isSigned ? DIVERGING_RAMP : VALUE_RAMP,
      range: [isSigned ? -reach : 0, reach],
      byValue: true,
      edgeStrength: base.look.edgeStrength / 3,
    },
    quantity: units ? `${NAMES[look]} (${isSigned ? `1${unit}` : units})` : NAMES[look],
    caption: `${NAMES[look]}: ${isSigned ? `from ${least}` : 'up'} to ${most}${unit}.`,
    describe: (value) => `About ${written(value)}${unit}`,
  };
}

/** Stripes need only the normals that every picture has, so they follow a drag at no cost. */
export function useFairnessLook(base: SceneContent): SceneContent {
  const stripes = useDerived((state) => (lookOf(state) === 'zebra' ? state.fairness.stripes : 0));
  const areStripesUpright = useDerived(({ fairness }) => fairness.areStripesUpright);
  const hasSections = useDerived(
    (state) => showsFairness(state) && state.fairness.stations.some(Boolean),
  );
  return useMemo(() => {
    const { look } = base;
    if (stripes)
      return {
        ...base,
        look: { ...look, stripes, areStripesUpright, isLit: false, edgeStrength: 0 },
      };
    return hasSections ? { ...base, look: { ...look, edgeStrength: look.edgeStrength / 4 } } : base;
  }, [base, stripes, areStripesUpright, hasSections]);
}

/** At rest the stripes, too, get finer triangles. */
export function useFairnessContent(base: SceneContent, { preview }: Shown): ContentRequest {
  const [{ fairness }, { detail, closeUp }] = [useEditor(), useEditorState('detail', 'closeUp')];
  const [look, pin, reach] = [
    useDerived(lookOf),
    useDerived(pinOf),
    useDerived((state) => state.fairness.reach),
  ];
  const isMoving = preview !== undefined;
  return useMemo(() => {
    if (!look || (look === 'zebra' && isMoving)) return undefined;
    return async () => {
      const shading = await fairness.shade(base.picture.document, {
        look,
        detail,
        closeUp,
        isMoving,
        pin,
      });
      return fairnessContent(base, look, { ...shading, reach: reach ?? shading.reach });
    };
  }, [fairness, base, look, pin, reach, isMoving, detail, closeUp]);
}
