import { Tooltip } from 'radix-ui';
import { Component, type ReactNode } from 'react';
import { lazyPart } from '../controls/lazyPart';
import { useDerived, useEditor, useEditorState } from '../editor/context';
import type { Editor } from '../editor/editor';
import { saveDocument } from '../storage/exports';
import { Header } from './Header';
import { Notices } from './Notices';
import { StatusBar } from './StatusBar';
import { Workspace } from './Workspace';

const Greeting = lazyPart(() => import('./Greeting'));
const Dialogs = lazyPart(() => import('../dialogs/Dialogs'));
const CheckerWorkspace = lazyPart(
  () => import('../checker/CheckerWorkspace'),
  <main className="splash">
    <p>Opening the extraction</p>
    <progress aria-label="Opening the extraction" />
  </main>,
);

/** A fault in the page must not take the document with it. */
class LastResort extends Component<{ editor: Editor; children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <main className="splash" role="alert">
        <h1>The studio has met a fault</h1>
        <p>{this.state.error.message}</p>
        <p>Your document and its history are unharmed.</p>
        <div className="buttons">
          <button type="button" onClick={() => saveDocument(this.props.editor)}>
            Save to a file
          </button>
          <button
            type="button"
            className="primary"
            onClick={() => this.setState({ error: undefined })}
          >
            Go on
          </button>
        </div>
      </main>
    );
  }
}

export function App(): ReactNode {
  const isReady = useDerived((studio) => studio.picture !== undefined);
  const hasDialog = useDerived(({ dialog, cage }) => Boolean(dialog ?? cage));
  const isChecking = useDerived(({ checker }) => checker !== undefined);
  const { isEmbedded, isGreeting } = useEditorState('isEmbedded', 'isGreeting');
  return (
    <Tooltip.Provider delayDuration={350} disableHoverableContent>
      <LastResort editor={useEditor()}>
        {isReady ? (
          <>
            {!isEmbedded && <Header />}
            {isGreeting && !isChecking && <Greeting />}
            {isChecking ? <CheckerWorkspace /> : <Workspace />}
            {!isEmbedded && <StatusBar />}
            {hasDialog && <Dialogs />}
          </>
        ) : (
          <main className="splash">
            <h1>HASTS Studio</h1>
            <p>Opening</p>
          </main>
        )}
      </LastResort>
      <Notices />
    </Tooltip.Provider>
  );
}
