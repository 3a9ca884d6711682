import { Download } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { EXPORTS, FILE, GENERAL, MODE_NAMES } from '../commands/commands';
import { Segmented } from '../controls/choices';
import { Menu } from '../controls/Menu';
import { useComparison } from '../state/comparison';
import { useStudio } from '../state/studio';
import { MODES, setMode, useView } from '../state/view';
import { CommandButton } from './CommandButton';

function ExportMenu(): ReactNode {
  const trigger = (
    <button type="button" className="quiet" aria-label="Export">
      <Download size={16} />
      <span className="button-text">Export</span>
    </button>
  );
  return (
    <Menu trigger={trigger}>
      {EXPORTS.map(({ label, detail, run }) => (
        <DropdownMenu.Item key={label} className="menu-item spread" onSelect={run}>
          <span>{label}</span>
          <small>{detail}</small>
        </DropdownMenu.Item>
      ))}
    </Menu>
  );
}

export function Header(): ReactNode {
  const mode = useView((view) => view.mode);
  const done = useStudio(({ past, present }) => (past.length > 0 ? present!.label : undefined));
  const undone = useStudio(({ future }) => future.at(0)?.label);
  const { rounds, shown } = useComparison();
  const marking = (number: number): string | undefined =>
    mode === 'refine' ? rounds[number]?.label : undefined;
  const [undoLabel, redoLabel] = [marking(shown) ?? done, marking(shown + 1) ?? undone];
  return (
    <header className="header">
      <div className="header-side">
        <h1>
          <img src="./icon.svg" alt="" width={22} height={22} />
          <span>HASTS Studio</span>
        </h1>
        <CommandButton command={FILE.new} text="New" />
        <CommandButton command={FILE.examples} text="Examples" />
        <CommandButton command={FILE.open} text="Open" />
        <CommandButton command={FILE.recent} text="Recent" />
        <CommandButton command={FILE.save} text="Save" />
        <ExportMenu />
        <CommandButton command={FILE.share} text="Share" />
      </div>
      <Segmented
        label="Mode"
        value={mode}
        options={MODES.map((name) => [name, MODE_NAMES[name]])}
        onChange={setMode}
      />
      <div className="header-side end">
        <CommandButton
          command={GENERAL.undo}
          detail={undoLabel}
          isDisabled={undoLabel === undefined}
        />
        <CommandButton
          command={GENERAL.redo}
          detail={redoLabel}
          isDisabled={redoLabel === undefined}
        />
        <span className="divider" />
        <CommandButton command={GENERAL.lessons} text="Lessons" />
        <CommandButton command={GENERAL.palette} />
        <CommandButton command={GENERAL.theme} />
        <CommandButton command={GENERAL.help} />
      </div>
    </header>
  );
}
