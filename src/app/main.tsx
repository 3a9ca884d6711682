import { createRoot } from 'react-dom/client';
import { listenForShortcuts } from './commands/keys';
import { App } from './shell/App';
import { followTheme } from './state/theme';
import { IS_EMBEDDED, openFromAddress } from './storage/address';
import { startAutosave } from './storage/autosave';
import { acceptDroppedFiles } from './storage/files';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/views.css';
import './styles/panels.css';
import './styles/overlays.css';

followTheme();
listenForShortcuts(IS_EMBEDDED);
if (!IS_EMBEDDED) {
  startAutosave();
  acceptDroppedFiles();
}
createRoot(document.getElementById('root')!).render(<App />);
void openFromAddress();
