import type { ComponentType, ReactNode } from 'react';
import { Segmented } from '../../controls/choices';
import { useEditor, useEditorState } from '../../editor/context';
import { FairnessSections } from './FairnessSections';
import { FIT_PAGE } from '../../editor/fitting';
import { FitSection } from './FitSection';
import { ChoiceSection } from './ChoiceSection';
import { DetailSection } from './DetailSection';
import { DraggingSection } from './DraggingSection';
import { SymmetrySection } from './SymmetrySection';
import { StartSection } from './StartSection';

/** The panel's pages, each a list of sections. */
const PAGES: Record<string, readonly ComponentType[]> = {
  Edit: [ChoiceSection, DraggingSection, DetailSection, SymmetrySection, StartSection],
  Fairness: [FairnessSections],
  [FIT_PAGE]: [FitSection],
};

export default function ShapePanel(): ReactNode {
  const [editor, { shapePage }] = [useEditor(), useEditorState('shapePage')];
  const names = Object.keys(PAGES);
  return (
    <>
      {names.length > 1 && (
        <div className="section pages">
          <Segmented
            label="Page"
            value={shapePage}
            options={names.map((name) => [name, name])}
            onChange={(name) => editor.set({ shapePage: name })}
          />
        </div>
      )}
      {PAGES[shapePage].map((Part, k) => (
        <Part key={`${shapePage} ${k}`} />
      ))}
    </>
  );
}
