import { ExternalLink, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton';
import { GENERAL } from '../commands/general';
import { IconButton } from '../controls/Tip';
import { useDerived, useEditor, usePicture } from '../editor/context';
import { startAgain } from './address';

/** What an embedded page has in place of the header. */
export function EmbedBar(): ReactNode {
  const editor = useEditor();
  const { title = 'HASTS Studio' } = usePicture().document;
  const hasTools = useDerived(({ lesson }) => lesson !== undefined);
  return (
    <div className="embed-bar">
      <h1>{title}</h1>
      {hasTools && <CommandButton command={GENERAL.undo} />}
      <IconButton
        icon={RotateCcw}
        label="Go back to how it began"
        text="Reset"
        onClick={() => startAgain(editor)}
      />
      <a
        href={location.pathname + location.hash}
        target="_blank"
        rel="noopener"
        aria-label="Open in the studio"
      >
        <ExternalLink size={16} />
        <span className="button-text">Open in the studio</span>
      </a>
    </div>
  );
}
