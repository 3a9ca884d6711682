import type { LucideIcon } from 'lucide-react';
import { useState, type ComponentType, type ReactNode } from 'react';
import { useEditor } from '../editor/context';
import type { MenuItem, MenuProps } from './OpenMenu';

/** A plain button until it is first pressed: the library behind the menu is not in the first load. */
export function Menu({
  icon: Icon,
  label,
  items,
  hidesLabel,
}: {
  icon: LucideIcon;
  label: string;
  items: readonly MenuItem[];
  hidesLabel?: boolean;
}): ReactNode {
  const { notices } = useEditor();
  const [loaded, setLoaded] = useState<{ OpenMenu: ComponentType<MenuProps> }>();
  const load = (): unknown => notices.attempt(async () => setLoaded(await import('./OpenMenu')));
  const trigger = (
    <button
      type="button"
      className="quiet"
      aria-label={label}
      aria-haspopup="menu"
      onClick={loaded ? undefined : load}
    >
      <Icon size={16} />
      {!hidesLabel && <span className="button-text">{label}</span>}
    </button>
  );
  return loaded ? <loaded.OpenMenu trigger={trigger} items={items} /> : trigger;
}
