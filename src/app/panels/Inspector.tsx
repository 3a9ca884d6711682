import { memo, useEffect, useRef, type ReactNode } from 'react';
import { lazyPart } from '../controls/lazyPart';
import { useAllows, useDerived, useEditorState } from '../editor/context';
import type { Shown } from '../editor/shown';
import { PANELS } from './catalogue';
import { KnotSection } from './KnotSection';
import { ProbeSection } from './ProbeSection';
import { SuitabilitySection } from './SuitabilitySection';

const ElementSection = lazyPart(() => import('./ElementSection'));
const FunctionSection = lazyPart(() => import('./FunctionSection'));

const Sections = memo(function Sections({
  picture,
  reports,
  solved,
  marks,
}: Pick<Shown, 'picture' | 'reports' | 'solved' | 'marks'>): ReactNode {
  const { mode, isCurve } = useEditorState('mode', 'isCurve');
  const knot = useDerived(({ selection }) => (selection?.kind === 'knot' ? selection : undefined));
  const allows = useAllows();
  const Panel = PANELS[mode];
  return (
    <>
      {marks?.probe && <ProbeSection reading={marks.probe} />}
      {allows('verdict') && (mode === 'mesh' || !picture.summary.analysisSuitable) && (
        <SuitabilitySection />
      )}
      {knot && allows('knot') && <KnotSection {...knot} />}
      {reports.function &&
        !isCurve &&
        (allows('support') || allows('knots') || allows('status') || allows('points')) && (
          <FunctionSection
            report={reports.function}
            picture={picture}
            isReadOnly={solved !== undefined}
          />
        )}
      {reports.element && <ElementSection report={reports.element} degree={picture.mesh.degree} />}
      <Panel />
    </>
  );
});

export function Inspector({
  shown: { picture, reports, solved, marks },
}: {
  shown: Shown;
}): ReactNode {
  const element = useRef<HTMLElement>(null);
  const { mode, selection, rounds } = useEditorState('mode', 'selection', 'rounds');
  const lessonWork = useDerived(({ lesson, present }) => lesson && present!.work);
  const probe = useDerived(({ solve }) => solve.probe);
  // What has just been asked for appears at the top.
  useEffect(
    () => void element.current?.scrollTo({ top: 0 }),
    [mode, selection, rounds, lessonWork, probe],
  );
  return (
    <section ref={element} className="inspector" aria-label="Inspector">
      <Sections picture={picture} reports={reports} solved={solved} marks={marks} />
    </section>
  );
}
