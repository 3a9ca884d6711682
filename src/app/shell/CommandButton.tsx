import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../commands/commands';
import { IconButton } from '../controls/Tip';

interface Props {
  command: Command & { readonly icon: LucideIcon };
  text?: string;
  detail?: string;
  isDisabled?: boolean;
}

export function CommandButton({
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
}
