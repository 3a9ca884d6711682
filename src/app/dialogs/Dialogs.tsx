import { createElement, type ComponentType, type ReactNode } from 'react';
import { lazyPart } from '../controls/lazyPart';
import { useView, type DialogName } from '../state/view';
import { useSurfaceChoice } from '../storage/files';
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
  const name = useView((view) => view.dialog);
  const offer = useSurfaceChoice((choice) => choice.offer);
  if (offer) return <SurfaceChoice key={offer.file.id} {...offer} />;
  return name && createElement(DIALOGS[name]);
}
