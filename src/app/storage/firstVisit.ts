import type { Editor } from '../editor/editor';
import { readSetting, writeSetting } from './settings';

const KEY = 'hasts-greeted';

/**
 * Someone who has work of their own has been here before. A newcomer's first click only selects,
 * and the greeting goes when they take a tool, a mode or another document.
 */
export function greetAtFirstVisit(editor: Editor): void {
  const { present, mode, setAside } = editor.state;
  if (readSetting(KEY) || !present?.work.isStock || setAside) return;
  editor.set({ isGreeting: true, tool: 'select' });
  const stop = editor.store.subscribe((now) => {
    const isAsItWas = now.present === present && now.mode === mode && !now.checker;
    if (now.isGreeting && isAsItWas && now.tool === 'select') return;
    stop();
    endGreeting(editor);
  });
}

export function endGreeting({ set }: Editor): void {
  writeSetting(KEY, 'yes');
  set({ isGreeting: undefined });
}
