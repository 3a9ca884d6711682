import { useMemo } from 'react';
import { VALUE_RAMP } from '../../../drawing/palette';
import type { Point3 } from '../../../kernel/space/surface';
import type { SolutionLook } from '../../../worker/fields';
import type { StepRecord } from '../../../worker/solver.worker';
import { useDerived, useEditor, useEditorState } from '../../editor/context';
import type { Shown } from '../../editor/shown';
import type { KernelLink } from '../../workers/kernelLink';
import type { ContentRequest, SceneContent } from './content';

const FROM_ABOVE: Point3 = [0, -1e-4, 1];

async function solutionContent(
  kernel: KernelLink,
  base: SceneContent,
  step: StepRecord,
  kind: SolutionLook,
  detail: number,
): Promise<SceneContent> {
  const { min, max } = step.summary;
  const { extent, ...batch } = await kernel.ask(
    'shadeSolution',
    step.document,
    step.solution,
    [min, max],
    kind,
    detail,
  );
  const [least, most] = kind === 'estimator' ? batch.shading.valueRange : [min, max];
  const isHeight = kind === 'height';
  return {
    ...base,
    kind,
    batches: [batch],
    isOnSurface: false,
    look: {
      ramp: VALUE_RAMP,
      range: [least, most > least ? most : least + 1],
      byValue: true,
      isLit: isHeight,
      edgeStrength: 0.35,
    },
    framing: {
      subject: `solution ${isHeight} ${extent.flat().map((x) => x.toPrecision(2))}`,
      extent,
      direction: isHeight ? [-1, 0.45, 0.8] : FROM_ABOVE,
    },
    isMirrored: false,
  };
}

export function useSolutionContent(base: SceneContent, { solved }: Shown): ContentRequest {
  const [{ kernel }, { detail }] = [useEditor(), useEditorState('detail')];
  const look = useDerived(({ solve }) => solve.look);
  return useMemo(
    () => solved && (() => solutionContent(kernel, base, solved, look, detail)),
    [kernel, base, solved, look, detail],
  );
}
