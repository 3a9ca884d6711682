import type { Shown } from '../../editor/shown';
import type { SceneContent } from '../contents/content';

export interface LayerProps {
  readonly content: SceneContent;
  readonly shown: Shown;
}
