import { ExternalLink, RotateCcw } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton';
import { GENERAL } from '../commands/general';
import { IconButton } from '../controls/Tip';
import { useEditor, useEditorState, usePicture } from '../editor/context';
import { useAnswer } from '../editor/useAnswer';
import { startAgain } from './address';

/** What an embedded page has in place of the header. */
export function EmbedBar(): ReactNode {
  const editor = useEditor();
  const { title = 'HASTS Studio' } = usePicture().document;
  const { lesson, progress } = useEditorState('lesson', 'progress');
  const work = useAnswer(
    useMemo(() => {
      if (!lesson || !progress[lesson.course.id]) return undefined;
      return async () =>
        `&work=${await (await import('../lessons/carrying')).packWork(editor, lesson)}`;
    }, [editor, lesson, progress]),
  );
  return (
    <div className="embed-bar">
      <h1>{title}</h1>
      {lesson && <CommandButton command={GENERAL.undo} />}
      <IconButton
        icon={RotateCcw}
        label="Go back to how it began"
        text="Reset"
        onClick={() => startAgain(editor)}
      />
      <a
        href={location.pathname + location.hash + (work.value ?? '')}
        onClick={() =>
          work.error && editor.notices.say('Your work is too large for a link, and stays here.')
        }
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
