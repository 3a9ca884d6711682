import type { Editor } from '../editor/editor';

const KEY = 'hasts-theme';

/** Storage may be blocked; the theme then follows the system. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

function apply(editor: Editor, isDark: boolean): void {
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  editor.set({ isDark });
}

export function followTheme(editor: Editor): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => {
    const chosen = storage()?.getItem(KEY);
    apply(editor, chosen ? chosen === 'dark' : system.matches);
  };
  follow();
  system.addEventListener('change', follow);
}

export function toggleTheme(editor: Editor): void {
  apply(editor, !editor.state.isDark);
  storage()?.setItem(KEY, editor.state.isDark ? 'dark' : 'light');
}
