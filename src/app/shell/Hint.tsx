import type { ReactNode } from 'react';
import { useWording } from '../controls/wording';
import { useEditorState } from '../editor/context';

/** The line above a view. */
export function Hint({ children }: { children: ReactNode }): ReactNode {
  const [word, { screen }] = [useWording(), useEditorState('screen')];
  if (typeof children !== 'string') return <div className="hint">{children}</div>;
  const needsHold = screen.isTouch && screen.scrolls;
  return (
    <p className="hint">
      {word(
        needsHold
          ? children.replace(/\b(Drag|Paint|Draw)\b/, (verb) => `Hold, then ${verb.toLowerCase()}`)
          : children,
      )}
    </p>
  );
}
