import { CircleCheck, CircleX, LoaderCircle } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { PROBLEMS } from '../../analysis/settings';
import { counted, formatCount } from '../../kernel/common/words';
import { patchesOf } from '../../kernel/document/patches';
import type { StepRecord } from '../../worker/solverApi';
import { LinkButton } from '../controls/LinkButton';
import type { CheckerState } from '../editor/checker';
import { useAllows, useDerived, useEditor, useEditorState, usePicture } from '../editor/context';
import { shownStep } from '../editor/solve';

const SLOW_MILLISECONDS = 700;
const SAVE_TEXTS = { saved: 'Autosaved', saving: 'Saving', failed: 'Not autosaved' };

/** Appears only when the kernel has given no answer for a while. */
function KernelActivity(): ReactNode {
  const editor = useEditor();
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    let timer: number | undefined;
    return editor.kernel.requests.subscribe((count, before) => {
      if (count > before && before > 0) return;
      clearTimeout(timer);
      setSlow(false);
      if (count > 0) timer = window.setTimeout(() => setSlow(true), SLOW_MILLISECONDS);
    });
  }, [editor]);
  if (!isSlow) return null;
  return (
    <span className="activity">
      <LoaderCircle size={13} className="spinning" /> Computing
      <LinkButton onClick={() => editor.kernel.cancel()}>Stop</LinkButton>
    </span>
  );
}

function DocumentCounts(): ReactNode {
  const editor = useEditor();
  const { summary, document, mesh } = usePicture();
  const allows = useAllows();
  const patches = patchesOf(document).length;
  const { analysisSuitable, violations, tJunctions, controlPoints, elements, functions, levels } =
    summary;
  return (
    <>
      <strong className="minor title">{document.title ?? 'Untitled'}</strong>
      {!allows('verdict') ? null : analysisSuitable ? (
        <span className="good">
          <CircleCheck size={14} /> Analysis-suitable
        </span>
      ) : (
        <button type="button" className="link bad" onClick={() => editor.view.setMode('mesh')}>
          <CircleX size={14} /> {counted(violations, 'violation')}
        </button>
      )}
      <span>
        p {mesh.degree[0]}, q {mesh.degree[1]}
      </span>
      {patches > 1 && <span>{formatCount(patches)} patches</span>}
      {allows('junctions') && <span className="minor">{counted(tJunctions, 'T-junction')}</span>}
      <span>{counted(controlPoints, 'control point')}</span>
      {allows('status') && <span>{counted(levels.length, 'level')}</span>}
      {allows('elements') && <span>{counted(elements, 'element')}</span>}
      <span>{counted(functions, 'function')}</span>
    </>
  );
}

function StepCounts({ step: { summary, document } }: { step: StepRecord }): ReactNode {
  const { problem, shown } = useEditorState('solve').solve;
  const [{ degree }] = patchesOf(document);
  return (
    <>
      <strong className="title">{PROBLEMS[problem].title}</strong>
      <span>Step {shown}</span>
      <span>
        p {degree[0]}, q {degree[1]}
      </span>
      <span>{counted(summary.levels, 'level')}</span>
      <span>{counted(summary.elements, 'element')}</span>
      <span>{counted(summary.functions, 'function')}</span>
    </>
  );
}

function FileCounts({ files, step, outline }: CheckerState): ReactNode {
  return (
    <>
      <strong className="title">{files[step].name}</strong>
      <span>Degree {outline.degrees.map((degree) => degree.join(' x ')).join(', ')}</span>
      {outline.levels > 0 && <span>{counted(outline.levels, 'level')}</span>}
      <span>{counted(outline.elements, 'element')}</span>
      <span>{counted(outline.functions, 'function')}</span>
    </>
  );
}

/** The counts are those of what the views show. */
export function StatusBar(): ReactNode {
  const isSandbox = useDerived(({ setAside }) => setAside !== undefined);
  const { autosave: saving, isCurve } = useEditorState('autosave', 'isCurve');
  const isSolving = useDerived(({ solve }) => solve.status === 'running');
  const step = useDerived(shownStep);
  const { checker: checked } = useEditorState('checker');
  return (
    <footer className="status" aria-label="Status">
      {checked ? (
        <FileCounts {...checked} />
      ) : step ? (
        <StepCounts step={step} />
      ) : (
        !isCurve && <DocumentCounts />
      )}
      <span className="gap" />
      <KernelActivity />
      {isSolving && (
        <span className="activity">
          <LoaderCircle size={13} className="spinning" /> Solving
        </span>
      )}
      <span className={saving === 'failed' && !isSandbox ? 'bad' : undefined}>
        {isSandbox ? 'Your own work is set aside' : SAVE_TEXTS[saving]}
      </span>
    </footer>
  );
}
