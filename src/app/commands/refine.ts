import { patchesOf } from '../../kernel/document/patches';
import { mark } from '../tools/intents';
import type { Command } from './command';

export const REFINE = {
  everywhere: {
    label: 'Mark all elements',
    shortcut: 'A',
    needs: 'everywhere',
    mode: 'refine',
    run: (editor) => mark(editor, { kind: 'all' }),
  },
  unrefine: {
    label: 'Remove all finer levels',
    needs: 'marking',
    applies: ({ present }) => patchesOf(present!.document).some(({ refined }) => refined),
    run: ({ history }) => history.commit(() => ({ kind: 'unrefine' })),
  },
  hullStudy: {
    label: 'Run the hull study',
    needs: 'study',
    applies: ({ isStudying }) => !isStudying,
    run: ({ comparison }) => comparison.runHullStudy(),
  },
} satisfies Record<string, Command>;
