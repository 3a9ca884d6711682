// What the scene view shows: the surface, some functions, or a solution.
import { useMemo } from 'react';
import { DIVERGING_RAMP, VALUE_RAMP, type Palette } from '../../drawing/palette';
import { AXIS_NAMES, perAxis, type Pair } from '../../kernel/common/axis';
import { formatNumber } from '../../kernel/common/words';
import type { FunctionChoice } from '../../kernel/inspect/field';
import type { Point3 } from '../../kernel/space/surface';
import type { FieldShading, SolutionLook } from '../../worker/fields';
import type { Shading } from '../../worker/shading';
import type { StepRecord } from '../../worker/solver.worker';
import { useDerived, useEditor, useEditorState, usePalette } from '../editor/context';
import type { Shown } from '../editor/shown';
import { useAnswer } from '../editor/useAnswer';
import type { ViewState } from '../editor/view';
import type { KernelLink } from '../workers/kernelLink';
import type { PreviewPicture } from '../workers/picture';
import type { Framing } from './cameraRig';
import type { SurfaceLook } from './surfaceMaterial';

export interface SceneContent {
  readonly kind: 'surface' | 'graph' | 'colour' | SolutionLook;
  /** The one that the shading was made from. */
  readonly picture: PreviewPicture;
  readonly shading: Shading;
  readonly texture: Float32Array;
  readonly look: SurfaceLook;
  readonly framing: Framing;
  readonly isMirrored: boolean;
  /** Of a graph: the box from the value 0 to the value 1. */
  readonly frame?: Pair<Point3>;
  /** Where the values fill less than the look's range. */
  readonly usedRange?: Pair<number>;
  readonly caption?: string;
}

const FROM_A_CORNER: Point3 = [-0.55, -1, 0.85];
const FROM_ABOVE: Point3 = [0, -1e-4, 1];

/** The surface itself is often much smaller than its control net. */
function drawnExtent({ origin: [x, y, z], bounds }: Shading): Pair<Point3> {
  const box = bounds.at(-1)!;
  return perAxis((end) => [x + box[3 * end], y + box[3 * end + 1], z + box[3 * end + 2]]);
}

function surfaceContent(picture: PreviewPicture, work: string, palette: Palette): SceneContent {
  const { surface, elements, document } = picture;
  const isMirrored = document.mirrored === true;
  const [low, high] = drawnExtent(surface);
  const beam = Math.max(-low[1], high[1]);
  const extent: Pair<Point3> = isMirrored
    ? [
        [low[0], -beam, low[2]],
        [high[0], beam, high[2]],
      ]
    : [low, high];
  const isFlat = high[2] - low[2] < 1e-6 * (high[0] - low[0]);
  const direction: Point3 = isMirrored ? [1.05, 1, 0.06] : isFlat ? [0, -0.2, 1] : FROM_A_CORNER;
  const range: Pair<number> = [
    0,
    Math.max(elements.firstNodes.length - 1, palette.levels.length) - 1,
  ];
  return {
    kind: 'surface',
    picture,
    shading: surface,
    texture: elements.texture,
    look: { ramp: palette.levels, range, byValue: false, isLit: true, edgeStrength: 0.7 },
    framing: { subject: `${work} surface`, extent, direction },
    isMirrored,
  };
}

function fieldOf({ field, selection }: Pick<ViewState, 'field' | 'selection'>): FunctionChoice {
  if (field === 'sum') return { kind: 'sum' };
  if (field === 'selected' && selection?.kind === 'function') return selection;
  return { kind: 'level', level: field === 'selected' ? 0 : field };
}

function fieldCaption(
  field: FunctionChoice,
  { valueRange: [least, most], window, isSeparate }: FieldShading,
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

async function fieldContent(
  kernel: KernelLink,
  base: SceneContent,
  field: FunctionChoice,
  kind: 'graph' | 'colour',
  detail: number,
): Promise<SceneContent> {
  const shading = await kernel.ask(
    'shadeField',
    base.picture.document,
    field,
    kind === 'graph',
    detail,
  );
  const [least, most] = shading.valueRange;
  const swing = Math.max(0.01, most - 1, 1 - least);
  const scale: Pick<SurfaceLook, 'ramp' | 'range'> =
    field.kind === 'sum'
      ? { ramp: DIVERGING_RAMP, range: [1 - swing, 1 + swing] }
      : { ramp: VALUE_RAMP, range: [0, most || 1] };
  const usedRange = field.kind === 'sum' && swing > 0.01 ? shading.valueRange : undefined;
  const look = { ...scale, byValue: true, isLit: true, edgeStrength: 0.35 };
  const content = {
    ...base,
    kind,
    shading,
    look,
    usedRange,
    caption: fieldCaption(field, shading),
  };
  if (kind === 'colour') return content;
  const extent: Pair<Point3> = [
    shading.extent[0],
    [1, 1, shading.extent[1][2] * Math.max(1, most)],
  ];
  return {
    ...content,
    isMirrored: false,
    frame: shading.extent,
    framing: { subject: 'graph', extent, direction: FROM_A_CORNER },
  };
}

async function solutionContent(
  kernel: KernelLink,
  base: SceneContent,
  step: StepRecord,
  kind: SolutionLook,
  detail: number,
): Promise<SceneContent> {
  const { min, max } = step.summary;
  const shading = await kernel.ask(
    'shadeSolution',
    step.document,
    step.solution,
    [min, max],
    kind,
    detail,
  );
  const [least, most] = kind === 'estimator' ? shading.valueRange : [min, max];
  const { extent } = shading;
  const isHeight = kind === 'height';
  return {
    ...base,
    kind,
    shading,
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

export function useSceneContent({ picture: kept, preview, solved }: Shown): {
  content: SceneContent;
  error?: string;
} {
  const picture = preview?.picture ?? kept;
  const palette = usePalette();
  const { kernel } = useEditor();
  const work = useDerived(({ present }) => present!.work.id);
  const { scene, field, detail } = useEditorState('scene', 'field', 'detail');
  const selection = useDerived((view) =>
    view.selection?.kind === 'function' && picture.mesh === kept.mesh ? view.selection : undefined,
  );
  const look = useDerived(({ solve }) => solve.look);

  const base = useMemo(() => surfaceContent(picture, work, palette), [picture, work, palette]);
  const request = useMemo(() => {
    if (solved) return () => solutionContent(kernel, base, solved, look, detail);
    return scene === 'surface'
      ? undefined
      : () => fieldContent(kernel, base, fieldOf({ field, selection }), scene, detail);
  }, [kernel, base, solved, look, scene, field, selection, detail]);
  const { value, error } = useAnswer(request);
  return { content: value ?? base, error };
}
