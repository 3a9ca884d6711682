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
  /** Seen from this direction, or else from its subject's own. */
  fit(direction?: Point3): void;
}

const MOST_REMEMBERED = 12;

/** One pose for each subject. Scene views of the same subject share it, which links their cameras. */
export class Poses {
  readonly cameras = new Set<PosedCamera>();
  /** The pose for whatever is shown next. */
  requested?: Pose;
  private readonly known = new Map<string, Pose>();

  announce(source: Pick<PosedCamera, 'subject' | 'pose'>): void {
    const { known } = this;
    known.delete(source.subject);
    known.set(source.subject, source.pose);
    for (const oldest of known.keys()) if (known.size > MOST_REMEMBERED) known.delete(oldest);
    for (const camera of this.cameras)
      if (camera !== source && camera.subject === source.subject) camera.moveTo(source.pose);
  }

  /** For a camera that turns to another subject. */
  take(subject: string): Pose | undefined {
    const pose = this.requested ?? this.known.get(subject);
    this.requested = undefined;
    return pose;
  }

  get first(): PosedCamera | undefined {
    return [...this.cameras].at(0);
  }

  /** Returns the function that puts the cameras back. */
  remember(): () => void {
    const views = [...this.cameras].map(({ subject, pose }) => ({ subject, pose }));
    return () => views.forEach((view) => this.announce(view));
  }
}
