// One camera pose for each subject. Views of the same subject share it, which links their cameras.
import type { Point3 } from '../../kernel/space/surface';

export interface Pose {
  readonly eye: Point3;
  readonly target: Point3;
  /** Until the user moves it, a camera keeps its subject fitted to whatever view it is in. */
  readonly isFitted?: boolean;
}

export interface PosedCamera {
  readonly subject: string;
  readonly pose: Pose;
  moveTo(pose: Pose): void;
  fit(): void;
}

const MOST_REMEMBERED = 12;

export const cameras = new Set<PosedCamera>();
const poses = new Map<string, Pose>();
let requested: Pose | undefined;

export function announcePose(source: PosedCamera): void {
  poses.delete(source.subject);
  poses.set(source.subject, source.pose);
  for (const oldest of poses.keys()) if (poses.size > MOST_REMEMBERED) poses.delete(oldest);
  for (const camera of cameras)
    if (camera !== source && camera.subject === source.subject) camera.moveTo(source.pose);
}

/** For a camera that turns to another subject. */
export function takePose(subject: string): Pose | undefined {
  const pose = requested ?? poses.get(subject);
  requested = undefined;
  return pose;
}

/** The pose for whatever is shown next. */
export function requestPose(pose?: Pose): void {
  requested = pose;
}

/** Undefined while the view is simply fitted. */
export function currentPose(): Pose | undefined {
  const pose = [...cameras].at(0)?.pose;
  return pose?.isFitted ? undefined : pose;
}

export function fitScenes(): void {
  [...cameras][0]?.fit();
}
