import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactElement, type ReactNode } from 'react';

export interface MenuItem {
  readonly label: string;
  readonly detail?: string;
  readonly shortcut?: string;
  /** Given for a switch, which leaves the menu open. */
  readonly isOn?: boolean;
  readonly choose: () => unknown;
}

export interface MenuProps {
  readonly trigger: ReactElement;
  readonly items: readonly MenuItem[];
}

function Item({ label, detail, shortcut, isOn, choose }: MenuItem): ReactNode {
  return isOn === undefined ? (
    <DropdownMenu.Item className="menu-item spread" onSelect={choose}>
      <span>{label}</span>
      {shortcut ? <kbd aria-hidden="true">{shortcut}</kbd> : <small>{detail}</small>}
    </DropdownMenu.Item>
  ) : (
    <DropdownMenu.CheckboxItem
      className="menu-item"
      checked={isOn}
      onCheckedChange={choose}
      onSelect={(event) => event.preventDefault()}
    >
      <Check size={14} visibility={isOn ? undefined : 'hidden'} />
      {label}
    </DropdownMenu.CheckboxItem>
  );
}

export function OpenMenu({ trigger, items }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false} defaultOpen>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal container={document.getElementById('popups')}>
        <DropdownMenu.Content className="menu" sideOffset={4} align="start" collisionPadding={8}>
          {items.map((item, k) => (
            <Fragment key={item.label}>
              {k > 0 && 'isOn' in item !== 'isOn' in items[k - 1] && (
                <DropdownMenu.Separator className="menu-rule" />
              )}
              <Item {...item} />
            </Fragment>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
