import { createRoot } from 'react-dom/client';
import { listenForShortcuts } from './commands/keys';
import { EditorContext } from './editor/context';
import { createEditor } from './editor/editor';
import { rehearseWhenIdle } from './editor/rehearsal';
import { followAddress } from './shell/address';
import { App } from './shell/App';
import { followScreen } from './shell/screen';
import { startAutosave } from './storage/autosave';
import { acceptDroppedFiles } from './storage/files';
import { keepForOffline } from './storage/offline';
import { followTheme } from './storage/theme';
import { WEB_WORKERS } from './workers/webWorkers';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/views.css';
import './styles/panels.css';
import './styles/overlays.css';
import './styles/shape.css';
import './styles/screens.css';

const isEmbedded = new URLSearchParams(location.search).has('embed');
const editor = createEditor(WEB_WORKERS, { isEmbedded });
const root = document.getElementById('root')!;
followTheme(editor);
followScreen(editor, root);
listenForShortcuts(editor);
rehearseWhenIdle(editor);
if (!isEmbedded) {
  startAutosave(editor);
  acceptDroppedFiles(editor);
  keepForOffline(editor);
}
createRoot(root).render(
  <EditorContext value={editor}>
    <App />
  </EditorContext>,
);
void followAddress(editor);
