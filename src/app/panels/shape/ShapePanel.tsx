import type { ComponentType, ReactNode } from 'react';
import { Segmented } from '../../controls/choices';
import { useAllows, useEditor, useEditorState } from '../../editor/context';
import type { Need } from '../../editor/visit';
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

/** In a lesson. */
const NEEDS = new Map<ComponentType, Need>([
  [SymmetrySection, 'mirror'],
  [StartSection, 'own work'],
  [FairnessSections, 'fairness'],
  [FitSection, 'own work'],
]);

export default function ShapePanel(): ReactNode {
  const [editor, { shapePage }] = [useEditor(), useEditorState('shapePage')];
  const allows = useAllows();
  const isOffered = (Part: ComponentType): boolean => allows(NEEDS.get(Part));
  const names = Object.keys(PAGES).filter((name) => PAGES[name].some(isOffered));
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
      {PAGES[shapePage].filter(isOffered).map((Part, k) => (
        <Part key={`${shapePage} ${k}`} />
      ))}
    </>
  );
}
