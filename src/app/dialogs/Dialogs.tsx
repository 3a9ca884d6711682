import { createElement, type ComponentType, type ReactNode } from 'react';
import { lazyPart } from '../controls/lazyPart';
import { useEditorState } from '../editor/context';
import type { DialogName } from '../editor/view';
import { Cage } from './Cage';
import { Gallery } from './Gallery';
import { Help } from './Help';
import { InvalidMesh } from './InvalidMesh';
import { NewGrid } from './NewGrid';
import { Palette } from './Palette';
import { Recent } from './Recent';
import { Share } from './Share';

const DIALOGS: Record<DialogName, ComponentType> = {
  new: NewGrid,
  examples: Gallery,
  recent: Recent,
  share: Share,
  figure: lazyPart(() => import('./figure/FigureDialog')),
  help: Help,
  palette: Palette,
  lessons: lazyPart(() => import('../lessons/LessonList')),
  publish: lazyPart(() => import('./Publish')),
  handIn: lazyPart(() => import('./HandIn')),
  marks: lazyPart(() => import('./Marks')),
};

export default function Dialogs(): ReactNode {
  const { dialog, cage } = useEditorState('dialog', 'cage');
  if (cage) return 'cage' in cage ? <Cage {...cage} /> : <InvalidMesh {...cage} />;
  return dialog && createElement(DIALOGS[dialog]);
}
