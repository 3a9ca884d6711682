import type { Editor } from '../editor/editor';
import { readSetting, writeSetting } from './settings';

const KEY = 'hasts-greeted';

/** Someone who has work of their own has been here before. A newcomer's first click only selects. */
export function greetAtFirstVisit({ state, set }: Editor): void {
  if (!readSetting(KEY) && state.present?.work.isStock && !state.setAside)
    set({ isGreeting: true, tool: 'select' });
}

export function endGreeting({ set }: Editor): void {
  writeSetting(KEY, 'yes');
  set({ isGreeting: undefined });
}
