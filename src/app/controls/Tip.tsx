import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, ReactElement, ReactNode } from 'react';

type Side = 'bottom' | 'right' | 'left';

export function Tip({
  text,
  side = 'bottom',
  children,
  ...root
}: Tooltip.TooltipProps & {
  text: ReactNode;
  side?: Side;
  children: ReactElement;
}): ReactNode {
  return (
    <Tooltip.Root {...root}>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal container={document.getElementById('popups')}>
        <Tooltip.Content className="tip" side={side} sideOffset={6} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
  shortcut?: string;
  side?: Side;
  /** Shown beside the icon where there is room. */
  text?: string;
}

export function IconButton({
  icon: Icon,
  label,
  shortcut,
  side,
  text,
  ...rest
}: IconButtonProps): ReactNode {
  const tip = (
    <>
      {label} {shortcut && <kbd>{shortcut}</kbd>}
    </>
  );
  return (
    <Tip text={tip} side={side}>
      <button type="button" className="quiet" aria-label={text ?? label} {...rest}>
        <Icon size={16} />
        {text && <span className="button-text">{text}</span>}
      </button>
    </Tip>
  );
}
