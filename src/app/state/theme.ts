import { create } from 'zustand';
import { DARK, LIGHT, type Palette } from '../../drawing/palette';

const KEY = 'hasts-theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** Storage may be blocked; the theme then follows the system. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

function startsDark(): boolean {
  const chosen = storage()?.getItem(KEY);
  return chosen ? chosen === 'dark' : systemIsDark.matches;
}

const useTheme = create(() => ({ isDark: false }));

function apply(isDark: boolean): void {
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  useTheme.setState({ isDark });
}

export function followTheme(): void {
  apply(startsDark());
  systemIsDark.addEventListener('change', () => apply(startsDark()));
}

export function toggleTheme(): void {
  const isDark = !useTheme.getState().isDark;
  apply(isDark);
  storage()?.setItem(KEY, isDark ? 'dark' : 'light');
}

export function usePalette(): Palette {
  return useTheme(({ isDark }) => (isDark ? DARK : LIGHT));
}
