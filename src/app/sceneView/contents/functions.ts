import { useMemo } from 'react';
import { DIVERGING_RAMP, VALUE_RAMP } from '../../../drawing/palette';
import { AXIS_NAMES, type Pair } from '../../../kernel/common/axis';
import { formatNumber } from '../../../kernel/common/words';
import type { FunctionChoice } from '../../../kernel/inspect/field';
import type { Point3 } from '../../../kernel/space/surface';
import type { FunctionShading } from '../../../worker/functionShading';
import { useDerived, useEditor, useEditorState } from '../../editor/context';
import { isWhole } from '../../editor/patchNames';
import type { Shown } from '../../editor/shown';
import type { ViewState } from '../../editor/view';
import type { KernelLink } from '../../workers/kernelLink';
import { FROM_A_CORNER } from '../../workers/picture';
import type { SurfaceLook } from '../surfaceMaterial';
import { useSight, type ContentRequest, type SceneContent, type Sight } from './content';

function fieldOf({ field, selection }: Pick<ViewState, 'field' | 'selection'>): FunctionChoice {
  if (field === 'sum') return { kind: 'sum' };
  if (field === 'selected' && selection?.kind === 'function') return selection;
  return { kind: 'level', level: field === 'selected' ? 0 : field };
}

function fieldCaption(
  field: FunctionChoice,
  [least, most]: Pair<number>,
  { window, isSeparate }: FunctionShading,
): string {
  const where = AXIS_NAMES.map(
    (name, axis) =>
      `${name} from ${formatNumber(window[2 * axis], 7)} to ${formatNumber(window[2 * axis + 1], 7)}`,
  );
  const over = window[1] - window[0] < 1 ? ` Shown for ${where.join(' and ')}.` : '';
  if (field.kind === 'function')
    return `The selected function, up to ${formatNumber(most, 3)}.${over}`;
  if (field.kind === 'level') {
    if (most === 0) return `Level ${field.level + 1} has no active function.`;
    return `${isSeparate ? 'The' : 'The sum of the'} active functions of level ${field.level + 1}.${over}`;
  }
  const isOne = Math.max(most - 1, 1 - least) < 1e-6;
  return isOne
    ? 'The functions sum to 1 everywhere.'
    : `The sum of the functions runs from ${formatNumber(least, 4)} to ${formatNumber(most, 4)}.`;
}

async function functionContent(
  kernel: KernelLink,
  base: SceneContent,
  field: FunctionChoice,
  kind: 'graph' | 'colour',
  { detail, closeUp }: Sight,
): Promise<SceneContent> {
  const { document, patch } = base.picture;
  const drawn = await kernel.ask(
    'shadeFunctions',
    document,
    patch,
    field,
    kind === 'graph',
    detail,
    closeUp,
  );
  const { batch, kept, frame } = drawn;
  if (!batch) return base;
  const { valueRange } = batch.shading;
  const [least, most] = valueRange;
  const swing = Math.max(0.01, most - 1, 1 - least);
  const scale: Pick<SurfaceLook, 'ramp' | 'range'> =
    field.kind === 'sum'
      ? { ramp: DIVERGING_RAMP, range: [1 - swing, 1 + swing] }
      : { ramp: VALUE_RAMP, range: [0, most || 1] };
  const content = {
    ...base,
    kind,
    batches: [batch, ...kept.map((k) => base.batches[k])],
    look: {
      ...scale,
      byValue: true,
      isLit: true,
      edgeStrength: 0.35,
      isGraph: frame !== undefined,
    },
    usedRange: field.kind === 'sum' && swing > 0.01 ? valueRange : undefined,
    quantity:
      field.kind === 'level'
        ? `Functions of level ${field.level + 1}`
        : field.kind === 'sum'
          ? 'Sum of the functions'
          : 'Value of the function',
    caption: fieldCaption(field, valueRange, drawn),
  };
  if (!frame) return content;
  const extent: Pair<Point3> = [frame[0], [1, 1, frame[1][2] * Math.max(1, most)]];
  const framing = { subject: 'graph', extent, direction: FROM_A_CORNER };
  const caption = (isWhole(document) ? `Over patch ${patch + 1} alone. ` : '') + content.caption;
  return { ...content, isOnSurface: false, mirror: undefined, frame, framing, caption };
}

export function useFunctionContent(base: SceneContent, { picture }: Shown): ContentRequest {
  const { kernel } = useEditor();
  const [{ scene, field }, sight] = [useEditorState('scene', 'field'), useSight()];
  const selection = useDerived((state) =>
    state.selection?.kind === 'function' && base.picture.mesh === picture.mesh
      ? state.selection
      : undefined,
  );
  return useMemo(() => {
    if (scene === 'surface') return undefined;
    return () => functionContent(kernel, base, fieldOf({ field, selection }), scene, sight);
  }, [kernel, base, scene, field, selection, sight]);
}
