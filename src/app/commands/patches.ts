import { perAxis, type Pair } from '../../kernel/common/axis';
import { LIMITS } from '../../kernel/common/limits';
import { patchesOf } from '../../kernel/document/patches';
import type { Editor } from '../editor/editor';
import type { EditorState } from '../editor/state';
import type { Command } from './command';

function patchCount({ present }: EditorState): number {
  return patchesOf(present!.document).length;
}

const WITH_SEVERAL = {
  applies: (state) => patchCount(state) > 1,
  otherwise: 'The model has only one patch.',
} satisfies Partial<Command>;

function stepPatch(direction: -1 | 1): Command['run'] {
  return async (editor: Editor) => {
    await editor.history.settled();
    const count = patchCount(editor.state);
    await editor.view.showPatch((editor.state.patch + direction + count) % count);
  };
}

function raise(label: string, steps: Pair<number>): Command {
  return {
    label,
    needs: 'degree',
    applies: ({ picture }) =>
      picture!.mesh.degree.every((own, k) => own + steps[k] <= LIMITS.degree),
    otherwise: `The highest degree is ${LIMITS.degree}.`,
    run: ({ history }) =>
      history.commit(({ mesh }) => ({
        kind: 'elevate',
        degree: perAxis((axis) => mesh.degree[axis] + steps[axis]),
      })),
  };
}

export const PATCHES = {
  next: { label: 'Next patch', shortcut: '.', ...WITH_SEVERAL, run: stepPatch(1) },
  previous: { label: 'Previous patch', shortcut: ',', ...WITH_SEVERAL, run: stepPatch(-1) },
  hide: {
    label: 'Hide or show the patch',
    shortcut: 'H',
    needs: 'patches',
    run: ({ history }) =>
      history.commit(
        ({ fields }) => ({ kind: 'fields', fields: { hidden: !fields.hidden || undefined } }),
        'Hide or show the patch',
      ),
  },
  showAll: {
    label: 'Show all patches',
    needs: 'patches',
    applies: ({ present }) => patchesOf(present!.document).some(({ hidden }) => hidden),
    run: ({ history }) => history.commit(() => ({ kind: 'showAll' })),
  },
  joinMeeting: {
    label: 'Join the sides that meet',
    needs: 'patches',
    run: ({ history }) => history.commit(() => ({ kind: 'joinMeeting' })),
  },
  delete: {
    label: 'Delete the patch',
    needs: 'patches',
    ...WITH_SEVERAL,
    run: ({ history }) => history.commit(() => ({ kind: 'deletePatch' })),
  },
  raiseS: raise('Raise the degree in s, and keep the shape', [1, 0]),
  raiseT: raise('Raise the degree in t, and keep the shape', [0, 1]),
  raise: raise('Raise both degrees, and keep the shape', [1, 1]),
} satisfies Record<string, Command>;
