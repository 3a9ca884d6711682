import { memo, type ReactNode } from 'react';
import { IconButton } from '../controls/Tip';
import { useDerived, useEditor } from '../editor/context';
import { isOnOffer, perform, type Command } from './command';

interface Props {
  command: Command;
  text?: string;
  detail?: string;
  className?: string;
  'aria-pressed'?: boolean;
  autoFocus?: boolean;
  side?: 'right';
}

/** The command's icon with a tip, or else a plain button. */
export const CommandButton = memo(function CommandButton({
  command,
  text,
  detail,
  ...rest
}: Props): ReactNode {
  const editor = useEditor();
  const { label, icon, shortcut, applies } = command;
  const disabled = useDerived((state) => applies?.(state) === false);
  if (!useDerived((state) => isOnOffer(state, command))) return null;
  const shared = { ...rest, disabled, onClick: () => perform(editor, command) };
  return icon ? (
    <IconButton
      {...{ ...shared, icon, shortcut, text }}
      label={detail ? `${label}: ${detail}` : label}
      aria-label={text ?? label}
    />
  ) : (
    <button type="button" {...shared}>
      {text ?? label}
    </button>
  );
});
