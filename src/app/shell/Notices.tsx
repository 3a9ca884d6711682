import { CircleX, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEditor, useEditorState } from '../editor/context';

const ICONS = {
  info: <Info size={16} />,
  warning: <TriangleAlert size={16} />,
  lasting: <TriangleAlert size={16} />,
  error: <CircleX size={16} />,
};

export function Notices(): ReactNode {
  const editor = useEditor();
  const { notices } = useEditorState('notices');
  return (
    <section className="notices" aria-label="Messages" aria-live="polite">
      {notices.map((notice) => (
        <div
          key={notice.text}
          className={`notice ${notice.kind}`}
          role={notice.kind === 'error' ? 'alert' : undefined}
        >
          {ICONS[notice.kind]}
          <p>{notice.text}</p>
          <button
            type="button"
            className="quiet"
            aria-label="Dismiss"
            onClick={() => editor.notices.dismiss((other) => other === notice)}
          >
            <X size={14} />
          </button>
        </div>
      ))}
    </section>
  );
}
