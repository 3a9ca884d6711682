import type { Editor } from '../editor/editor';
import type { EditorState } from '../editor/state';
import { perform, type Command } from './command';
import { COMMAND_GROUPS, TOOL_COMMANDS } from './commands';
import { GENERAL } from './general';
import { shortcutOf } from './shortcut';
import { VIEW } from './view';

/** These also work while a field has the focus. */
const EVERYWHERE = ['Ctrl+S', 'Ctrl+O', 'Ctrl+K', 'Ctrl+Enter'];

/** An embedded page has no files or dialogs, and tools only within a lesson. */
function commandsOnOffer({ isEmbedded, lesson }: EditorState): readonly Command[] {
  if (!isEmbedded) return Object.values(COMMAND_GROUPS).flat();
  const tools = lesson ? TOOL_COMMANDS : [];
  return [...Object.values(VIEW), GENERAL.undo, GENERAL.redo, GENERAL.escape, ...tools];
}

export function listenForShortcuts(editor: Editor): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.altKey || !editor.state.picture) return;
    const shortcut = shortcutOf(event);
    const target = event.target as HTMLElement;
    if (target.closest('[role=dialog], [role=menu]')) return;
    const isTyping = target.matches('input:not([type=checkbox], [type=range]), textarea');
    const command = commandsOnOffer(editor.state).find(
      (candidate) => candidate.shortcut === shortcut,
    );
    if (!command || (isTyping && !EVERYWHERE.includes(shortcut))) return;
    event.preventDefault();
    void perform(editor, command);
  });
}
