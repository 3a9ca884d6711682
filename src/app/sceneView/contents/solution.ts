import { useMemo } from 'react';
import { DIVERGING_RAMP, VALUE_RAMP } from '../../../drawing/palette';
import { perAxis, type Pair } from '../../../kernel/common/axis';
import { cross, minus, perCoordinate, pointIn } from '../../../kernel/common/points';
import { formatNumber } from '../../../kernel/common/words';
import type { Point3 } from '../../../kernel/space/surface';
import type { Shading } from '../../../worker/shading';
import type { SolutionLook } from '../../../worker/solutions';
import type { StepRecord } from '../../../worker/solverApi';
import { useDerived, useEditor } from '../../editor/context';
import { isElastic, lookOf, quantityOf } from '../../editor/results';
import type { Shown } from '../../editor/shown';
import { peakOf } from '../../editor/solve';
import { useAnswer } from '../../editor/useAnswer';
import type { KernelLink } from '../../workers/kernelLink';
import { useSight, type ContentRequest, type SceneContent, type Sight } from './content';
import { drawnExtent } from '../../workers/picture';

/** Unless the user says otherwise, the largest displacement is drawn as about this share of the model. */
const DEFORMATION = 0.06;
/** The share of a body's area whose stress may be off the colour scale, and how often the scale is halved at most. */
const SPECKS = 0.004;
const HALVINGS = 10;

function fittingStretch({ framing: { extent } }: SceneContent, largest: number): number {
  const size = Math.hypot(...extent[1].map((end, d) => end - extent[0][d]));
  return largest > 0 ? Number(((DEFORMATION * size) / largest).toPrecision(1)) : 1;
}

/** Round the deformed body and its outline at rest, with room for the signs of its conditions. */
function withMargin(deformed: Pair<Point3>, atRest: Pair<Point3>): Pair<Point3> {
  return perAxis((end) => {
    const [outer, size] = [end ? Math.max : Math.min, minus(atRest[end], atRest[1 - end])];
    return perCoordinate((d) => outer(atRest[end][d], deformed[end][d]) + 0.05 * size[d]);
  });
}

/** What a solution adds to the plain surface's content. */
async function colouringOf(
  kernel: KernelLink,
  { summary, document, solution }: StepRecord,
  kind: SolutionLook,
  stretch: number,
  { detail, closeUp }: Sight,
): Promise<Partial<SceneContent> & Pick<SceneContent, 'batches'>> {
  const { min, max } = summary;
  const { lift, normal, ...batch } = await kernel.ask(
    'shadeSolution',
    document,
    solution,
    [min, max],
    kind,
    stretch,
    detail,
    closeUp,
  );
  const range = kind === 'height' || kind === 'map' ? ([min, max] as const) : undefined;
  const { look, ...scale } = solutionScale(kind, batch.shading, range);
  const isLit = kind === 'height' || !normal;
  return {
    kind,
    quantity: quantityOf({ summary }, kind),
    lift,
    batches: [batch],
    look: { ...look, isLit },
    ...scale,
    plane: normal,
    mirror: undefined,
  };
}

/** The size of value that all but specks of the body stay under, if that is at most half the peak. */
function bulkOf({ positions, indices, samples }: Shading, peak: number): number {
  const areas = new Array<number>(HALVINGS + 1).fill(0);
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => pointIn(positions, indices[at + k]));
    const size = Math.max(...[0, 1, 2].map((k) => Math.abs(samples[3 * indices[at + k] + 2])));
    const halvings = Math.min(HALVINGS, Math.max(0, Math.floor(Math.log2(peak / size))));
    areas[halvings] += Math.hypot(...cross(minus(b, a), minus(c, a)));
  }
  let left = SPECKS * areas.reduce((sum, area) => sum + area);
  const halvings = areas.findIndex((area) => (left -= area) < 0);
  return halvings > 0 ? peak / 2 ** halvings : peak;
}

/** A stress that has a sign is white at 0. One that is singular at a corner would leave the rest one colour, so it is cut off. */
export function solutionScale(
  kind: SolutionLook,
  shading: Shading,
  [low, high] = shading.valueRange,
): Pick<SceneContent, 'look' | 'usedRange' | 'isCutOff'> {
  const isSigned = kind === 'sxx' || kind === 'syy' || kind === 'sxy';
  const peak = Math.max(-low, high) || 1;
  const swing = isSigned || kind === 'vonMises' ? bulkOf(shading, peak) : peak;
  const [least, most] = [Math.max(low, -swing), Math.min(high, swing)];
  const range: Pair<number> = isSigned ? [-swing, swing] : [least, most > least ? most : least + 1];
  const ramp = isSigned ? DIVERGING_RAMP : VALUE_RAMP;
  return {
    look: { ramp, range, byValue: true, isLit: false, edgeStrength: 0.35 },
    usedRange: isSigned && most > least ? [least, most] : undefined,
    isCutOff: [least > low, most < high],
  };
}

export function useSolutionContent(base: SceneContent, { solved }: Shown): ContentRequest {
  const [{ kernel }, sight] = [useEditor(), useSight()];
  const [look, stretch] = [
    useDerived(({ solve }) => solve.look),
    useDerived(({ solve }) => solve.stretch),
  ];
  return useMemo(() => {
    if (!solved) return undefined;
    const [kind, isDeformed] = [lookOf(solved, look), isElastic(solved.summary)];
    const factor = isDeformed ? (stretch ?? fittingStretch(base, solved.summary.max)) : 0;
    return async () => {
      const own = await colouringOf(kernel, solved, kind, factor, sight);
      const [isHeight, extent] = [kind === 'height', drawnExtent(own.batches)];
      const [x, y, z] = own.plane ?? base.framing.direction;
      return {
        ...base,
        ...own,
        isOnSurface: false,
        framing: {
          subject: `solution ${isHeight} ${factor} ${base.framing.extent.flat().map((end) => end.toPrecision(2))}`,
          extent: isDeformed ? withMargin(extent, base.framing.extent) : extent,
          direction: isHeight ? [x - 1, y + 0.45, 0.8 * z] : [x, y - 1e-4, z],
        },
        caption: factor > 0 ? `Displacements × ${formatNumber(factor)}` : undefined,
      };
    };
  }, [kernel, base, solved, look, stretch, sight]);
}

/** In Shape mode: the newest solution as colour on the surface. The handles do not wait for it. */
export function useLiveContent(base: SceneContent): SceneContent | undefined {
  const [{ kernel }, sight] = [useEditor(), useSight()];
  const step = useDerived(({ mode, solve: { followsShape, live, request, steps, shown } }) => {
    if (mode !== 'shape' || !followsShape) return undefined;
    return live ?? (request?.start === base.picture.document ? steps.at(shown) : undefined);
  });
  const chosen = useDerived(({ solve }) => solve.look);
  const before = useDerived(({ solve: { live, steps, shown, peakBefore } }) =>
    live ? peakOf(steps[shown]) : peakBefore,
  );
  const request = useMemo(() => {
    if (!step) return undefined;
    const name = isElastic(step.summary) ? 'Peak von Mises stress' : 'Largest φ';
    const was = before === undefined ? '' : `, from ${formatNumber(before, 4)}`;
    const look = lookOf(step, chosen).replace('height', 'map') as SolutionLook;
    const mayBend = !isElastic(step.summary) && step.solution.problem === 'document';
    return async () => ({
      ...(await colouringOf(kernel, step, look, 0, sight)),
      ...(mayBend && { plane: undefined }),
      caption: `${name} ${formatNumber(peakOf(step), 4)}${was}`,
    });
  }, [kernel, step, chosen, before, sight]);
  const { value } = useAnswer(request);
  return useMemo(() => value && { ...base, ...value }, [base, value]);
}
