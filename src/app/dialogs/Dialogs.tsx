import { createElement, type ComponentType, type ReactNode } from 'react';
import { lazyPart } from '../controls/lazyPart';
import { useEditorState } from '../editor/context';
import type { DialogName } from '../editor/view';
import { Gallery } from './Gallery';
import { Help } from './Help';
import { NewGrid } from './NewGrid';
import { Palette } from './Palette';
import { Recent } from './Recent';
import { Share } from './Share';
import { SurfaceChoice } from './SurfaceChoice';

const DIALOGS: Record<DialogName, ComponentType> = {
  new: NewGrid,
  examples: Gallery,
  recent: Recent,
  share: Share,
  help: Help,
  palette: Palette,
  lessons: lazyPart(() => import('../lessons/LessonList')),
};

export default function Dialogs(): ReactNode {
  const { dialog, offer } = useEditorState('dialog', 'offer');
  if (offer) return <SurfaceChoice key={offer.file.id} {...offer} />;
  return dialog && createElement(DIALOGS[dialog]);
}
