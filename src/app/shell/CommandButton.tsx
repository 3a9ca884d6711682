import type { LucideIcon } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Command } from '../commands/commands';
import { IconButton } from '../controls/Tip';

interface Props {
  command: Command & { readonly icon: LucideIcon };
  text?: string;
  detail?: string;
  isDisabled?: boolean;
}

export const CommandButton = memo(function CommandButton({
  command: { label, icon, shortcut, run },
  text,
  detail,
  isDisabled,
}: Props): ReactNode {
  return (
    <IconButton
      icon={icon}
      label={detail ? `${label}: ${detail}` : label}
      aria-label={text ?? label}
      shortcut={shortcut}
      text={text}
      disabled={isDisabled}
      onClick={() => run()}
    />
  );
});
