import { Columns2, Move, MoveUpRight, Rotate3d, Scaling } from 'lucide-react';
import { STARTING_SHAPES } from '../../examples/catalogue';
import type { FlatPlane } from '../../kernel/changes/flattenHandles';
import { patchesOf } from '../../kernel/document/patches';
import { symmetryOf } from '../../kernel/document/symmetry';
import type { Links } from '../../kernel/shaping/netLinks';
import { grown, linesThrough, shrunk } from '../../kernel/shaping/netWalks';
import { chosenOf, type GizmoKind } from '../editor/shaper';
import type { EditorState } from '../editor/state';
import type { Command } from './command';

const WITH_HANDLES = {
  mode: 'shape',
  applies: ({ picture }: EditorState) => picture!.handles !== undefined,
  otherwise: 'The mesh is not analysis-suitable, so it has no handles. Repair it first.',
} as const;

const WITH_CHOICE = {
  mode: 'shape',
  applies: (state: EditorState) => chosenOf(state).length > 0,
  otherwise: 'Select some handles first.',
} as const;

function walk(
  label: string,
  shortcut: string,
  from: (links: Links, chosen: readonly number[]) => number[],
): Command {
  return {
    ...{ ...WITH_CHOICE, label, shortcut },
    run: ({ shaper, state }) =>
      shaper.choose(from(state.picture!.handleNet!.links, chosenOf(state))),
  };
}

function flatten(label: string, planeOf: (state: EditorState) => FlatPlane): Command {
  return {
    ...{ ...WITH_CHOICE, label },
    run: ({ shaper, state }) =>
      shaper.commit((choice) => ({ kind: 'flatten', ...choice, plane: planeOf(state) })),
  };
}

function step(label: string, shortcut: string, by: number): Command {
  const levelOf = ({ picture }: EditorState): number => (picture!.handleNet?.level ?? NaN) + by;
  return {
    ...{ label, shortcut, mode: 'shape' },
    applies: (state) => levelOf(state) in state.picture!.summary.levels,
    otherwise: by > 0 ? 'There is no finer level. Add detail to make one.' : undefined,
    run: ({ shaper, state }) => shaper.showLevel(levelOf(state)),
  };
}

function gizmo(kind: GizmoKind, entry: Pick<Command, 'label' | 'icon' | 'shortcut'>): Command {
  return {
    ...entry,
    mode: 'shape',
    run: ({ set, state: { tool } }) =>
      set({ gizmo: kind, tool: tool === 'pull' || tool === 'detail' ? 'select' : tool }),
  };
}

function detailsOnLevel({ picture }: EditorState): number {
  const level = (picture!.handleNet?.level ?? NaN) + 1;
  return patchesOf(picture!.document).flatMap(({ details = [] }) =>
    details.filter((own) => own.level === level),
  ).length;
}

export const GIZMOS: Record<GizmoKind, Command> = {
  move: gizmo('move', { label: 'Move', icon: Move, shortcut: 'Shift+M' }),
  normal: gizmo('normal', {
    label: 'Move along the normal',
    icon: MoveUpRight,
    shortcut: 'Shift+N',
  }),
  turn: gizmo('turn', { label: 'Turn', icon: Rotate3d, shortcut: 'Shift+T' }),
  scale: gizmo('scale', { label: 'Scale', icon: Scaling, shortcut: 'Shift+S' }),
};

export const SHAPE = {
  finer: step('Show the finer handles', ']', 1),
  coarser: step('Show the coarser handles', '[', -1),
  all: {
    ...WITH_HANDLES,
    label: 'Select all handles',
    shortcut: 'Shift+A',
    run: ({ shaper, state }) => shaper.choose([...state.picture!.handleNet!.hidden.keys()]),
  },
  row: walk('Select the rows', 'Shift+R', (links, chosen) => linesThrough(links, chosen, 0)),
  column: walk('Select the columns', 'Shift+C', (links, chosen) => linesThrough(links, chosen, 1)),
  grow: walk('Grow the selection', '>', grown),
  shrink: walk('Shrink the selection', '<', shrunk),
  smooth: {
    ...WITH_CHOICE,
    label: 'Smooth',
    shortcut: 'Shift+H',
    run: ({ shaper }) => shaper.commit((choice) => ({ kind: 'smooth', ...choice })),
  },
  flatten: flatten('Flatten to the best plane', () => ({})),
  flattenX: flatten('Flatten to one x', () => ({ axis: 0 })),
  flattenY: flatten('Flatten to one y', () => ({ axis: 1 })),
  flattenZ: flatten('Flatten to one z', () => ({ axis: 2 })),
  flattenToMirror: {
    ...flatten('Flatten to the mirror plane', ({ picture }) => {
      const { axis, at } = symmetryOf(picture!.document)!;
      return { axis, at };
    }),
    applies: (state) =>
      WITH_CHOICE.applies(state) && symmetryOf(state.picture!.document) !== undefined,
    otherwise: 'That needs a mirror plane and some selected handles.',
  },
  clearChosen: {
    ...WITH_CHOICE,
    label: 'Clear the details under the selection',
    run: ({ shaper }) =>
      shaper.commit(({ level, handles }) => ({ kind: 'clearDetails', level, handles })),
  },
  clearLevel: {
    label: 'Clear the details of this level',
    mode: 'shape',
    applies: (state) => detailsOnLevel(state) > 0,
    otherwise: 'This level has no details.',
    run: ({ shaper }) => shaper.commit(({ level }) => ({ kind: 'clearDetails', level })),
  },
  joinImage: {
    label: 'Join the mirror image',
    needs: 'patches',
    applies: ({ picture }) => symmetryOf(picture!.document)?.isHalf === true,
    otherwise: 'The model is not shown with a mirror image.',
    run: ({ history }) => history.commit(() => ({ kind: 'joinMirrorImage' })),
  },
  meshView: {
    label: 'Show or hide the mesh view',
    icon: Columns2,
    mode: 'shape',
    run: ({ set, state }) => set({ fillsWindow: !state.fillsWindow }),
  },
} satisfies Record<string, Command>;

export const STARTS: readonly (Command & { text: string })[] = STARTING_SHAPES.map((name) => ({
  label: `Start from a ${name.toLowerCase()}`,
  text: name,
  needs: 'own work',
  mode: 'shape',
  run: async ({ kernel, history }) =>
    history.open(await kernel.call((remote) => remote.startingShape(name)), { isStock: true }),
}));
