import type { ReactNode } from 'react';
import { Section } from '../controls/Section';
import type { CheckerProps } from './useChecker';

export function FileSection({ state: { outline }, file }: CheckerProps): ReactNode {
  return (
    <Section title={<span className="file-name">{file.name}</span>}>
      <p className="note">
        {outline.isDocument
          ? "The document's own extraction. Go back to the document to edit it."
          : `A ${outline.format}. It has no T-mesh, so editing, refining and saving are off.`}{' '}
        Numbers are positions in the file, from 0.
      </p>
    </Section>
  );
}
