// In the place of the document's views while an extraction is open.
import { useState, type CSSProperties, type ReactNode } from 'react';
import type { ElementFacts, FunctionFacts } from '../../worker/checker/reports';
import { Segmented, type Options } from '../controls/choices';
import { Splitter } from '../controls/Splitter';
import type { CheckerState } from '../editor/checker';
import { useEditor, useEditorState } from '../editor/context';
import { CheckerScene } from './CheckerScene';
import { ChecksSection } from './ChecksSection';
import { CompareSection } from './CompareSection';
import { FileSection } from './FileSection';
import { ItemSection } from './ItemSection';
import { ItemTable } from './ItemTable';
import { OperatorView } from './OperatorView';
import { PlaneView } from './PlaneView';
import { SeriesDock } from './SeriesDock';
import { SolveSection } from './SolveSection';
import { SparsityView } from './SparsityView';
import { useAsked, type CheckerProps } from './useChecker';
import './checker.css';

function LookupPane(props: CheckerProps & { facts?: ElementFacts | FunctionFacts }): ReactNode {
  const { checker } = useEditor();
  const { tab, outline } = props.state;
  const tabs: Options<CheckerState['tab']> = [
    ...(outline.hasBoxes ? ([['plane', 'Parameter space', 'Parameter']] as const) : []),
    ['element', 'Elements'],
    ['function', 'Functions'],
    ...(outline.hasOperators
      ? ([
          ['operators', 'Operator'],
          ['sparsity', 'Sparsity'],
        ] as const)
      : []),
  ];
  return (
    <div className="pane">
      <div className="pane-head">
        <Segmented
          label="View"
          value={tab}
          options={tabs}
          onChange={(chosen) => checker.set({ tab: chosen })}
        />
      </div>
      {tab === 'plane' && <PlaneView {...props} />}
      {(tab === 'element' || tab === 'function') && <ItemTable key={tab} kind={tab} {...props} />}
      {tab === 'operators' && <OperatorView {...props} />}
      {tab === 'sparsity' && <SparsityView {...props} />}
    </div>
  );
}

function Parts(props: CheckerProps): ReactNode {
  const [share, setShare] = useState(0.48);
  const { state, file } = props;
  const { selection } = state;
  const { value } = useAsked(file, 'facts', selection && [selection]);
  const facts =
    value?.kind === selection?.kind && value?.number === selection?.number ? value : undefined;
  return (
    <main className="workspace checker">
      <div className="stage">
        <div className="panes" style={{ '--share': share } as CSSProperties}>
          <LookupPane {...props} facts={facts} />
          <Splitter
            label="Width of the tables"
            share={share}
            least={0.25}
            most={0.8}
            onChange={setShare}
          />
          <CheckerScene {...props} facts={facts} />
        </div>
        {state.files.length > 1 && <SeriesDock {...props} />}
      </div>
      <div className="side">
        <section className="inspector" aria-label="Inspector">
          <FileSection {...props} />
          {value && <ItemSection {...props} facts={value} />}
          {state.against && <CompareSection {...props} />}
          <ChecksSection {...props} />
          {!state.against && <CompareSection {...props} />}
          {state.outline.hasOperators && !state.outline.isDocument && <SolveSection {...props} />}
        </section>
      </div>
    </main>
  );
}

export default function CheckerWorkspace(): ReactNode {
  const { checker: state } = useEditorState('checker');
  return state && <Parts key={state.subject} state={state} file={state.files[state.step]} />;
}
