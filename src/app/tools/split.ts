import { perAxis } from '../../kernel/common/axis';
import { parametersAt } from './picking';
import type { Tool } from './tool';

export const splitTool: Tool = (stroke, { layout, view }) => {
  const point = stroke.at(-1)!;
  if (!parametersAt(layout, point)) return {};
  return {
    edit: {
      kind: 'split',
      at: perAxis((axis) => Math.floor(layout.toIndex(axis, point[axis]))),
      axes: view.splitAxes,
    },
  };
};
