import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { labelOfMove } from '../commands/actions';
import { perform } from '../commands/command';
import { CommandButton } from '../commands/CommandButton';
import { EXPORTS, FILE } from '../commands/file';
import { GENERAL } from '../commands/general';
import { VIEW } from '../commands/view';
import { Segmented } from '../controls/choices';
import { Menu } from '../controls/Menu';
import { useAllows, useDerived, useEditor, useEditorState } from '../editor/context';
import { MODE_NAMES, MODES } from '../editor/modes';

function ExportMenu(): ReactNode {
  const editor = useEditor();
  const isChecking = useDerived(({ checker }) => checker !== undefined);
  const items = EXPORTS.filter((command) => !isChecking || command.servesExtractions).map(
    (command) => ({ ...command, choose: () => perform(editor, command) }),
  );
  return <Menu icon={Download} label="Export" items={items} />;
}

export function Header(): ReactNode {
  const editor = useEditor();
  const { mode, screen } = useEditorState('mode', 'screen');
  const allows = useAllows();
  const modes = MODE_NAMES.filter((name) => allows(`${name} mode`));
  const isChecking = useDerived(({ checker }) => checker !== undefined);
  const undoLabel = useDerived((state) => labelOfMove(state, -1));
  const redoLabel = useDerived((state) => labelOfMove(state, 1));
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
        {allows('export') && <ExportMenu />}
        <CommandButton command={FILE.share} text="Share" />
      </div>
      {isChecking ? (
        <button type="button" className="primary" onClick={() => editor.checker.close()}>
          Back to the document
        </button>
      ) : modes.length === 1 ? (
        <span />
      ) : (
        <Segmented
          label="Mode"
          value={mode}
          options={modes.map((name) => [name, MODES[name].label])}
          onChange={(name) => editor.view.setMode(name)}
        />
      )}
      <div className="header-side end">
        <CommandButton command={GENERAL.undo} className="quiet undoing" detail={undoLabel} />
        <CommandButton command={GENERAL.redo} className="quiet undoing" detail={redoLabel} />
        <span className="divider" />
        <CommandButton command={GENERAL.lessons} text="Lessons" />
        <CommandButton command={GENERAL.palette} />
        <CommandButton
          command={VIEW.present}
          className="quiet present"
          aria-pressed={screen.isPresenting}
        />
        <CommandButton command={GENERAL.theme} className="quiet theme" />
        <CommandButton command={GENERAL.help} />
      </div>
    </header>
  );
}
