import { useMemo } from 'react';
import { DIVERGING_RAMP, VALUE_RAMP } from '../../../drawing/palette';
import { perAxis, type Pair } from '../../../kernel/common/axis';
import { formatNumber } from '../../../kernel/common/words';
import type { Point3 } from '../../../kernel/space/surface';
import type { SolutionLook } from '../../../worker/solutions';
import type { StepRecord } from '../../../worker/solverApi';
import { useDerived, useEditor, useEditorState } from '../../editor/context';
import { isElastic, lookOf } from '../../editor/results';
import type { Shown } from '../../editor/shown';
import type { KernelLink } from '../../workers/kernelLink';
import type { ContentRequest, SceneContent } from './content';
import { drawnExtent } from '../../workers/picture';

/** Unless the user says otherwise, the largest displacement is drawn as about this share of the model. */
const DEFORMATION = 0.06;

function fittingStretch({ framing: { extent } }: SceneContent, largest: number): number {
  const size = Math.hypot(...extent[1].map((end, d) => end - extent[0][d]));
  return largest > 0 ? Number(((DEFORMATION * size) / largest).toPrecision(1)) : 1;
}

/** Round the deformed body and its outline at rest, with room for the signs of its conditions. */
function withMargin(deformed: Pair<Point3>, atRest: Pair<Point3>): Pair<Point3> {
  return perAxis((end) => {
    const [x, y, z] = atRest[end].map((own, d) =>
      (end ? Math.max : Math.min)(own + 0.07 * (own - atRest[1 - end][d]), deformed[end][d]),
    );
    return [x, y, z];
  });
}

async function solutionContent(
  kernel: KernelLink,
  base: SceneContent,
  step: StepRecord,
  kind: SolutionLook,
  stretch: number,
  detail: number,
): Promise<SceneContent> {
  const { min, max } = step.summary;
  const { lift, normal, ...batch } = await kernel.ask(
    'shadeSolution',
    step.document,
    step.solution,
    [min, max],
    kind,
    stretch,
    detail,
  );
  const [least, most] = kind === 'height' || kind === 'map' ? [min, max] : batch.shading.valueRange;
  const isSigned = kind === 'sxx' || kind === 'syy' || kind === 'sxy';
  const swing = Math.max(-least, most) || 1;
  const range: Pair<number> = isSigned ? [-swing, swing] : [least, most > least ? most : least + 1];
  const isHeight = kind === 'height';
  const extent =
    lift.vectors.length === 2
      ? withMargin(drawnExtent([batch]), base.framing.extent)
      : drawnExtent([batch]);
  const [x, y, z] = normal ?? base.framing.direction;
  return {
    ...base,
    kind,
    lift,
    batches: [batch],
    isOnSurface: false,
    look: {
      ramp: isSigned ? DIVERGING_RAMP : VALUE_RAMP,
      range,
      byValue: true,
      isLit: isHeight || !normal,
      edgeStrength: 0.35,
    },
    usedRange: isSigned && most > least ? [least, most] : undefined,
    framing: {
      subject: `solution ${isHeight} ${stretch} ${base.framing.extent.flat().map((end) => end.toPrecision(2))}`,
      extent,
      direction: isHeight ? [x - 1, y + 0.45, 0.8 * z] : [x, y - 1e-4, z],
    },
    caption:
      stretch > 0 && isElastic(step.summary)
        ? `Displacements × ${formatNumber(stretch)}`
        : undefined,
    mirror: undefined,
  };
}

export function useSolutionContent(base: SceneContent, { solved }: Shown): ContentRequest {
  const [{ kernel }, { detail }] = [useEditor(), useEditorState('detail')];
  const [look, stretch] = [
    useDerived(({ solve }) => solve.look),
    useDerived(({ solve }) => solve.stretch),
  ];
  return useMemo(() => {
    if (!solved) return undefined;
    const factor = isElastic(solved.summary)
      ? (stretch ?? fittingStretch(base, solved.summary.max))
      : 0;
    return () => solutionContent(kernel, base, solved, lookOf(solved, look), factor, detail);
  }, [kernel, base, solved, look, stretch, detail]);
}

/** In Shape mode: the latest solution as colour on the surface, while it is one of this very shape. */
export function useLiveContent(base: SceneContent): ContentRequest {
  const [{ kernel }, { detail }] = [useEditor(), useEditorState('detail')];
  const step = useDerived(({ mode, solve }) =>
    mode === 'shape' && solve.followsShape && solve.request?.start === base.picture.document
      ? solve.steps.at(solve.shown)
      : undefined,
  );
  const [chosen, before] = [
    useDerived(({ solve }) => solve.look),
    useDerived(({ solve }) => solve.peakBefore),
  ];
  return useMemo(() => {
    if (!step) return undefined;
    const { peakStress, max } = step.summary;
    const was = before === undefined ? '' : `, from ${formatNumber(before, 4)}`;
    const caption = `${peakStress === undefined ? 'Largest φ' : 'Peak von Mises stress'} ${formatNumber(peakStress ?? max, 4)}${was}`;
    const look = lookOf(step, chosen).replace('height', 'map') as SolutionLook;
    return async () => ({
      ...(await solutionContent(kernel, base, step, look, 0, detail)),
      isOnSurface: true,
      framing: base.framing,
      caption,
    });
  }, [kernel, base, step, chosen, before, detail]);
}
