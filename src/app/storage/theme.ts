import type { Editor } from '../editor/editor';
import { readSetting, writeSetting } from './settings';

const KEY = 'hasts-theme';

function apply(editor: Editor, isDark: boolean): void {
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  editor.set({ isDark });
}

export function followTheme(editor: Editor): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => {
    const chosen = readSetting(KEY);
    apply(editor, chosen ? chosen === 'dark' : system.matches);
  };
  follow();
  system.addEventListener('change', follow);
}

export function toggleTheme(editor: Editor): void {
  apply(editor, !editor.state.isDark);
  writeSetting(KEY, editor.state.isDark ? 'dark' : 'light');
}
