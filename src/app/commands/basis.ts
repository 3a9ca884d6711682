import { sets, type Command } from './command';

export const BASIS = {
  basis: {
    label: 'Hierarchical or truncated basis',
    shortcut: 'T',
    needs: 'truncate',
    mode: 'basis',
    run: ({ history }) =>
      history.setFields(
        ({ basis }) => ({ basis: basis === 'truncated' ? 'hierarchical' : 'truncated' }),
        'Change the basis',
      ),
  },
  browse: {
    label: 'Browse the levels',
    needs: 'browser',
    mode: 'basis',
    run: (editor) => editor.instruments.browse(0),
  },
  playLevel: {
    label: 'Step through the making of a level',
    needs: 'browser',
    mode: 'basis',
    run: ({ instruments, state }) =>
      instruments.play({ kind: 'level', level: state.browsedLevel || 1 }),
  },
  cut: {
    label: 'Cut along a line',
    needs: 'cut',
    mode: 'basis',
    run: sets({ cut: { axis: 1, value: 0.5 } }),
  },
  tables: {
    label: 'Tables of elements and functions, sparsity and continuity',
    needs: 'checks',
    run: (editor) => editor.checker.openDocument(),
  },
  verify: {
    label: 'Verify the basis',
    needs: 'checks',
    mode: 'basis',
    run: (editor) => editor.instruments.verify(),
  },
} satisfies Record<string, Command>;
