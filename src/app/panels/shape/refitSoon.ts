import { minus } from '../../../kernel/common/points';
import type { Editor } from '../../editor/editor';

/** Once the scene has the new shape, a camera that the user has not moved takes it all in again. */
export function refitSoon({ poses }: Editor): void {
  requestAnimationFrame(() => {
    const pose = poses.first?.pose;
    if (pose?.isFitted) poses.first!.fit(minus(pose.eye, pose.target));
  });
}
