import { Pause, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { Stepper } from '../controls/Stepper';
import { IconButton } from '../controls/Tip';
import { useEditor } from '../editor/context';
import type { CheckerProps } from './useChecker';

export function SeriesDock({ state: { files, step, isPlaying } }: CheckerProps): ReactNode {
  const { checker } = useEditor();
  return (
    <section className="dock" aria-label="Series">
      <div className="dock-head">
        <IconButton
          icon={isPlaying ? Pause : Play}
          label={isPlaying ? 'Pause' : 'Play, up to the first file that fails or differs'}
          text={isPlaying ? 'Pause' : 'Play'}
          onClick={() => (isPlaying ? checker.set({ isPlaying: false }) : checker.play())}
        />
        <strong>
          File {step + 1} of {files.length}
        </strong>
        <Stepper
          label="File"
          value={step}
          count={files.length}
          onChange={(chosen) => checker.goTo(chosen)}
        />
      </div>
    </section>
  );
}
