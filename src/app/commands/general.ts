import { BookOpen, CircleHelp, Redo2, Search, SunMoon, Undo2 } from 'lucide-react';
import { toggleTheme } from '../storage/theme';
import { escape, labelOfMove, move } from './actions';
import { sets, type Command } from './command';

export const GENERAL = {
  undo: {
    label: 'Undo',
    icon: Undo2,
    shortcut: 'Ctrl+Z',
    applies: (state) => state.waitingEdits > 0 || labelOfMove(state, -1) !== undefined,
    run: (editor) => move(editor, -1),
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    shortcut: 'Ctrl+Shift+Z',
    applies: (state) => labelOfMove(state, 1) !== undefined,
    run: (editor) => move(editor, 1),
  },
  escape: {
    label: 'Cancel, close or deselect',
    servesExtractions: true,
    shortcut: 'Escape',
    run: escape,
  },
  palette: {
    label: 'Find a command',
    servesExtractions: true,
    icon: Search,
    shortcut: 'Ctrl+K',
    run: sets({ dialog: 'palette' }),
  },
  lessons: {
    label: 'Lessons and exercises',
    servesExtractions: true,
    icon: BookOpen,
    run: sets({ dialog: 'lessons' }),
  },
  marks: { label: 'Check hand-ins', servesExtractions: true, run: sets({ dialog: 'marks' }) },
  theme: { label: 'Light or dark', servesExtractions: true, icon: SunMoon, run: toggleTheme },
  help: {
    label: 'Help and shortcuts',
    servesExtractions: true,
    icon: CircleHelp,
    shortcut: '?',
    run: sets({ dialog: 'help' }),
  },
} satisfies Record<string, Command>;
