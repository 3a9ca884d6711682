import type { ReactNode } from 'react';
import { copyText } from '../controls/copyText';
import { useEditor } from '../editor/context';
import { frameFor, reachOf } from '../storage/reach';
import { QrCode } from './QrCode';

const WARNINGS = {
  machine: 'This address works on this machine only.',
  network: 'This address works on your local network only.',
};

export function CopyField({ label, text }: { label: string; text: string }): ReactNode {
  const editor = useEditor();
  return (
    <div className="copy-field">
      <label>
        {label}
        <input readOnly value={text} onFocus={(event) => event.target.select()} />
      </label>
      <button
        type="button"
        aria-label={`Copy: ${label}`}
        onClick={() => copyText(editor, text, 'Copied.')}
      >
        Copy
      </button>
    </div>
  );
}

/** A link to this studio in three forms. `fragment` begins with #. */
export function LinkOffer({
  fragment,
  title,
  children,
}: {
  fragment: string;
  title: string;
  children?: ReactNode;
}): ReactNode {
  const page = location.origin + location.pathname;
  const reach = reachOf(location.hostname);
  return (
    <div className="link-offer">
      <div className="stack">
        {reach !== 'anywhere' && (
          <p className="caution">
            {WARNINGS[reach]} To reach others, put the studio on a web server and share from there.
            They can also add the part from # on to the address of their own.
          </p>
        )}
        <CopyField label="Link" text={page + fragment} />
        <CopyField
          label="Frame, for a course page or a slide"
          text={frameFor(`${page}?embed${fragment}`, title)}
        />
        {children}
      </div>
      <QrCode text={page + fragment} />
    </div>
  );
}
