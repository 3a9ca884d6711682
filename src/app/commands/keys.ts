import { useStudio } from '../state/studio';
import { COMMAND_GROUPS, VIEW, type Command } from './commands';

const SYNONYMS: Record<string, string> = { 'Ctrl+Y': 'Ctrl+Shift+Z', '=': '+' };
/** These also work while a field has the focus. */
const EVERYWHERE = ['Ctrl+S', 'Ctrl+O', 'Ctrl+K', 'Ctrl+Enter'];

function shortcutOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key);
  const name = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${shiftKey && isLetter ? 'Shift+' : ''}${isLetter ? key.toUpperCase() : key}`;
  return SYNONYMS[name] ?? name;
}

/** An embedded page has views alone, and so only their commands. */
export function listenForShortcuts(isEmbedded: boolean): void {
  const commands: readonly Command[] = isEmbedded
    ? Object.values(VIEW)
    : Object.values(COMMAND_GROUPS).flat();
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.altKey || !useStudio.getState().picture) return;
    const shortcut = shortcutOf(event);
    const target = event.target as HTMLElement;
    if (target.closest('[role=dialog], [role=menu]')) return;
    const isTyping =
      target.matches('input:not([type=checkbox], [type=range]), textarea') ||
      (target.matches('select') && shortcut.length === 1);
    const command = commands.find((candidate) => candidate.shortcut === shortcut);
    if (!command || (isTyping && !EVERYWHERE.includes(shortcut))) return;
    event.preventDefault();
    command.run();
  });
}
