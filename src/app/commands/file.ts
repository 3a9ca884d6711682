import { FilePlus, FolderOpen, History, Images, Link, Save } from 'lucide-react';
import { EXPORT_FORMATS } from '../../formats/catalogue';
import type { Editor } from '../editor/editor';
import {
  exportFigure,
  exportMeshPng,
  exportModel,
  exportScenePng,
  saveDocument,
} from '../storage/exports';
import { pickFile } from '../storage/files';
import { sets, type Command } from './command';

export const FILE = {
  new: {
    label: 'New grid',
    servesExtractions: true,
    icon: FilePlus,
    shortcut: 'N',
    run: sets({ dialog: 'new' }),
  },
  examples: {
    label: 'Examples',
    servesExtractions: true,
    icon: Images,
    shortcut: 'G',
    run: sets({ dialog: 'examples' }),
  },
  open: {
    label: 'Open a file',
    servesExtractions: true,
    icon: FolderOpen,
    shortcut: 'Ctrl+O',
    run: pickFile,
  },
  recent: {
    label: 'Recent documents',
    servesExtractions: true,
    icon: History,
    run: sets({ dialog: 'recent' }),
  },
  save: {
    label: 'Save to a file',
    needs: 'export',
    icon: Save,
    shortcut: 'Ctrl+S',
    run: saveDocument,
  },
  share: {
    label: 'Share as a link',
    needs: 'export',
    icon: Link,
    run: ({ state, set }) => set({ dialog: state.draft ? 'publish' : 'share' }),
  },
} satisfies Record<string, Command>;

export const EXPORTS: readonly Command[] = [
  ...EXPORT_FORMATS.map(({ extension, label, purpose }) => ({
    label,
    detail: purpose,
    servesExtractions: true,
    run: (editor: Editor) => exportModel(editor, extension),
  })),
  {
    label: 'Figure',
    detail: 'At a chosen size, with legend, colour bar and axes',
    servesExtractions: true,
    run: sets({ dialog: 'figure' }),
  },
  {
    label: 'Mesh view as SVG',
    servesExtractions: true,
    detail: 'For papers: the layers that are on',
    run: (editor) => exportFigure(editor, '.svg'),
  },
  {
    label: 'Mesh view as TikZ',
    servesExtractions: true,
    detail: 'For LaTeX: the layers that are on',
    run: (editor) => exportFigure(editor, '.tex'),
  },
  { label: 'Mesh view as PNG', servesExtractions: true, detail: 'For slides', run: exportMeshPng },
  {
    label: 'Scene view as PNG',
    servesExtractions: true,
    detail: 'For slides, on a clear background',
    run: exportScenePng,
  },
];
