import { Maximize, Presentation, Waypoints, ZoomIn, ZoomOut } from 'lucide-react';
import { FITTED } from '../../drawing/viewport';
import { minus } from '../../kernel/common/points';
import { spaceOf } from '../editor/view';
import { sets, type Command } from './command';

export const VIEW = {
  space: {
    label: 'Index space or parameter space',
    shortcut: 'I',
    run: ({ view, state }) => view.setSpace(spaceOf(state) === 'index' ? 'parameter' : 'index'),
  },
  zoomIn: {
    label: 'Zoom in',
    icon: ZoomIn,
    shortcut: '+',
    run: (editor) => editor.meshCamera.zoomBy(1.6),
  },
  zoomOut: {
    label: 'Zoom out',
    icon: ZoomOut,
    shortcut: '-',
    run: (editor) => editor.meshCamera.zoomBy(1 / 1.6),
  },
  fitMesh: {
    label: 'Fit the mesh view',
    icon: Maximize,
    shortcut: 'F',
    run: sets({ camera: FITTED }),
  },
  fitScene: {
    label: 'Fit the scene view',
    servesExtractions: true,
    icon: Maximize,
    shortcut: 'Shift+F',
    run: ({ poses: { first }, state }) =>
      first?.fit(
        state.mode === 'shape' || state.isOrthographic
          ? minus(first.pose.eye, first.pose.target)
          : undefined,
      ),
  },
  net: {
    label: 'Show or hide the control net',
    icon: Waypoints,
    shortcut: 'P',
    run: ({ set, state }) => set({ showsNet: !state.showsNet }),
  },
  present: {
    label: 'Present: large type and thick lines',
    servesExtractions: true,
    icon: Presentation,
    shortcut: 'Shift+P',
    run: ({ set, state: { screen } }) =>
      set({ screen: { ...screen, isPresenting: !screen.isPresenting } }),
  },
  focusMesh: {
    label: 'Edit the mesh with the keyboard',
    shortcut: 'M',
    run: () => document.querySelector<HTMLElement>('.mesh-view')?.focus(),
  },
  surface: { label: 'Show the surface', needs: 'scene', run: sets({ scene: 'surface' }) },
  graph: { label: 'Show functions as a graph', needs: 'scene', run: sets({ scene: 'graph' }) },
  colour: {
    label: 'Show functions as colour on the surface',
    needs: 'scene',
    run: sets({ scene: 'colour' }),
  },
  sum: {
    label: 'Show the sum of the functions',
    needs: 'scene',
    run: sets({ scene: 'graph', field: 'sum' }),
  },
} satisfies Record<string, Command>;
