import type { FairnessLook } from '../../worker/fairnessShading';
import { pinOf } from '../editor/fairness';
import { exportSections } from '../storage/exports';
import type { Command } from './command';

function showing(look: FairnessLook, label: string): Command {
  return {
    label,
    needs: 'fairness',
    mode: 'shape',
    run: ({ fairness, state }) => fairness.show(state.fairness.look === look ? undefined : look),
  };
}

function exporting(extension: '.svg' | '.dxf', label: string): Command {
  return {
    label,
    applies: ({ fairness }) => fairness.stations.some(Boolean),
    otherwise: 'First choose some sections, under Fairness in the Shape mode.',
    needs: 'export',
    run: (editor) => exportSections(editor, extension),
  };
}

export const FAIRNESS = {
  zebra: showing('zebra', 'Zebra stripes'),
  gaussian: showing('gaussian', 'Gaussian curvature'),
  mean: showing('mean', 'Mean curvature'),
  pin: {
    label: 'Pin this shape',
    needs: 'fairness',
    mode: 'shape',
    run: ({ fairness }) => fairness.pin(),
  },
  unpin: {
    label: 'Forget the pinned shape',
    needs: 'fairness',
    applies: (state) => pinOf(state) !== undefined,
    run: ({ fairness }) => fairness.set({ pin: undefined }),
  },
  svg: exporting('.svg', 'Export the sections as SVG'),
  dxf: exporting('.dxf', 'Export the sections as DXF'),
} satisfies Record<string, Command>;
