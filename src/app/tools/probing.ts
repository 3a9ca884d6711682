import { parametersAt } from './picking';
import type { Tool } from './tool';

const UNSOLVED = { hint: 'Run the analysis first' };

export const probeTool: Tool = (stroke, { layout, view }) => {
  if (view.solve.steps.length === 0) return UNSOLVED;
  const at = parametersAt(layout, stroke.at(-1)!);
  return at ? { probed: [at], sketch: { dot: stroke.at(-1) } } : {};
};

/** A click gives one end, and a drag both. */
export const lineTool: Tool = (stroke, { layout, view }) => {
  if (view.solve.steps.length === 0) return UNSOLVED;
  const inside = stroke.filter((point) => parametersAt(layout, point));
  if (inside.length === 0) return {};
  const path = inside.length === 1 ? inside : [inside[0], inside.at(-1)!];
  return {
    probed: path.map((point) => parametersAt(layout, point)!),
    sketch: { path, dot: path.at(-1) },
  };
};
