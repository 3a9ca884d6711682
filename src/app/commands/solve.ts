import { startRun } from './actions';
import type { Command } from './command';

export const SOLVE = {
  run: {
    label: 'Run the analysis',
    needs: 'solve',
    shortcut: 'Ctrl+Enter',
    mode: 'solve',
    run: (editor) => startRun(editor, 'all'),
  },
  step: {
    label: 'Take one step of the analysis',
    needs: 'solve',
    mode: 'solve',
    run: (editor) => startRun(editor, 'step'),
  },
  cancel: {
    label: 'Cancel the analysis',
    needs: 'solve',
    applies: ({ solve }) => solve.status !== 'idle',
    run: ({ solver }) => solver.cancel(),
  },
} satisfies Record<string, Command>;
