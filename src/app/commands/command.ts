import type { LucideIcon } from 'lucide-react';
import type { Editor } from '../editor/editor';
import type { Mode } from '../editor/modes';
import type { EditorState } from '../editor/state';
import { allows, NOT_ALLOWED, type Need } from '../editor/visit';

export interface Command {
  readonly label: string;
  readonly detail?: string;
  readonly icon?: LucideIcon;
  /** Ctrl stands for the command key on a Mac. */
  readonly shortcut?: string;
  /** The editor goes to this mode first. */
  readonly mode?: Mode;
  /** In a lesson, it is on offer only where the step allows this. */
  readonly needs?: Need;
  /** Absent: always. While it is false, the command's buttons are off. */
  readonly applies?: (state: EditorState) => boolean;
  /** What is said to someone who asks for it all the same. */
  readonly otherwise?: string;
  /** Set where it needs no T-mesh, and so works while an extraction is shown. */
  readonly servesExtractions?: boolean;
  readonly run: (editor: Editor) => unknown;
}

export function sets(fields: Partial<EditorState>): Command['run'] {
  return ({ set }) => set(fields);
}

export function isOnOffer(state: EditorState, { needs, mode }: Command): boolean {
  return allows(state, needs) && allows(state, mode && `${mode} mode`);
}

/** Buttons, menus, keys and the palette all go through here. */
export async function perform(editor: Editor, command: Command): Promise<void> {
  const { mode, applies = () => true, otherwise, run } = command;
  if (!isOnOffer(editor.state, command)) return editor.notices.say(NOT_ALLOWED);
  if (editor.state.checker && !command.servesExtractions)
    return editor.notices.say(
      `"${command.label}" needs a T-mesh, which an extraction does not hold. Go back to the document first.`,
    );
  if (mode && mode !== editor.state.mode) editor.view.setMode(mode);
  // An edit that still waits may be what makes it apply.
  if (!applies(editor.state)) await editor.history.settled();
  if (applies(editor.state)) await editor.notices.attempt(() => run(editor));
  else if (otherwise) editor.notices.say(otherwise);
}
