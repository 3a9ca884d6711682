// The marking tools on the surface. They mark what can be seen, on any patch and on the mirror image.
import { AXES, perAxis, type Pair } from '../../../kernel/common/axis';
import { boxBetween, clipped, enclosing, widened, type Box } from '../../../kernel/common/box';
import type { Region } from '../../../kernel/hierarchy/marking';
import { filledIn } from '../../tools/marking';
import type { Hit } from '../scenePicking';
import { cornersOf, onSurface, type SceneContext, type SceneTool } from './sceneTool';

/** In pixels. The squares lie on one lattice, so that a stroke read again meets known hits. */
const [LARGEST_SQUARE, SMALLEST_SQUARE] = [16, 4];
const CURVE_STEP = 3;

interface PatchBox {
  readonly patch: number;
  readonly box: Box;
}

function boxRound(hits: readonly Hit[]): Box {
  return hits.map(({ at }) => boxBetween(at, at)).reduce(enclosing);
}

/** True when the hits lie on one sheet, with no outline, join or fold between them and their middle. */
function areOnOneSheet(ends: readonly (Hit | undefined)[], middle?: Hit): ends is readonly Hit[] {
  if (!middle || ends.some((own) => own?.patch !== middle.patch)) return false;
  const box = boxRound(ends as Hit[]);
  const size = Math.max(box[1] - box[0], box[3] - box[2]);
  return AXES.every((axis) => {
    const mean = ends.reduce((sum, own) => sum + own!.at[axis], 0) / ends.length;
    return Math.abs(mean - middle.at[axis]) <= 0.15 * size;
  });
}

/** Boxes of parameter space that make up what is seen in a rectangle of pixels. */
function boxesUnder(rectangle: Box, { hitAt }: SceneContext): PatchBox[] {
  const found: PatchBox[] = [];
  const visit = (within: Box, size: number): void => {
    const [first, end] = [Math.floor, Math.ceil].map((round, side) =>
      perAxis((axis) => round(within[2 * axis + side] / size) * size),
    );
    for (let x = first[0]; x < end[0]; x += size) {
      for (let y = first[1]; y < end[1]; y += size) {
        const [x0, x1, y0, y1] = clipped([x, x + size, y, y + size], within);
        const corners = cornersOf([x0, y0], [x1, y1]).map(hitAt);
        const middle = hitAt([(x0 + x1) / 2, (y0 + y1) / 2]);
        const hits = [middle, ...corners].filter((hit) => hit !== undefined);
        if (areOnOneSheet(corners, middle))
          found.push({ patch: middle!.patch, box: boxRound(hits) });
        else if (hits.length > 0 && size > SMALLEST_SQUARE) visit([x0, x1, y0, y1], size / 2);
        else
          found.push(
            ...hits.map((hit) => ({ patch: hit.patch, box: widened(boxRound([hit]), 1e-9) })),
          );
      }
    }
  };
  visit(rectangle, LARGEST_SQUARE);
  return found;
}

function several(regions: Region[]): Region | undefined {
  return regions.length > 0 ? { kind: 'several', regions } : undefined;
}

export const clickTool: SceneTool = {
  takes: () => false,
  read([pixel], { hitAt }) {
    const hit = hitAt(pixel);
    return hit ? { region: { kind: 'curve', patch: hit.patch, points: [hit.at] } } : {};
  },
};

export const brushTool: SceneTool = {
  takes: onSurface,
  read(stroke, context) {
    if (!onSurface(stroke[0], context)) return {};
    const radius = context.state.brushSize / 2;
    const around = (pixel: Pair<number>): Box => widened(boxBetween(pixel, pixel), radius);
    const regions = filledIn(stroke, radius)
      .flatMap((pixel) => boxesUnder(around(pixel), context))
      .map(({ patch, box }): Region => ({ kind: 'brush', patch, boxes: [box] }));
    const [x0, x1, y0, y1] = around(stroke.at(-1)!);
    const pixels = cornersOf([x0, y0], [x1, y1]);
    return { region: several(regions), sketch: { pixels, isClosed: true } };
  },
};

export const rectangleTool: SceneTool = {
  takes: () => true,
  read(stroke, context) {
    if (stroke.length === 1) return clickTool.read(stroke, context);
    const [first, last] = [stroke[0], stroke.at(-1)!];
    return {
      region: several(
        boxesUnder(boxBetween(first, last), context).map((own) => ({ kind: 'box', ...own })),
      ),
      sketch: { pixels: cornersOf(first, last), isClosed: true },
    };
  },
};

export const curveTool: SceneTool = {
  takes: onSurface,
  read(stroke, context) {
    if (stroke.length === 1) return clickTool.read(stroke, context);
    const { hitAt } = context;
    const regions = filledIn(stroke, CURVE_STEP).flatMap((pixel, k, all): Region[] => {
      const before = all[Math.max(0, k - 1)];
      const hit = hitAt(pixel);
      const ends: readonly (Hit | undefined)[] = [hitAt(before), hit];
      const middle = hitAt(perAxis((axis) => (before[axis] + pixel[axis]) / 2));
      if (!hit) return [];
      const points = areOnOneSheet(ends, middle) ? ends.map(({ at }) => at) : [hit.at];
      return [{ kind: 'curve', patch: hit.patch, points }];
    });
    return { region: several(regions), sketch: { pixels: stroke, isClosed: false } };
  },
};
