import type { ReactNode } from 'react';
import { formatCount } from '../../kernel/common/words';
import type { Comparison, Finding } from '../../worker/checker/comparison';
import { Toggle } from '../controls/choices';
import { Fold, Section } from '../controls/Section';
import { useDerived, useEditor } from '../editor/context';
import { formatBox } from '../panels/formatting';
import { pickDocumentToCompare } from '../storage/files';
import { FINDING_TITLES } from './marks';
import type { CheckerProps } from './useChecker';
import { useReveal } from './useReveal';

const MOST_SHOWN = 200;

function FindingList({
  list: { kind, count, findings },
  chosen,
}: {
  list: Comparison['lists'][0];
  chosen?: Finding;
}): ReactNode {
  const { checker } = useEditor();
  return (
    <>
      <ul className="list" aria-label={FINDING_TITLES[kind]}>
        {findings.slice(0, MOST_SHOWN).map((finding) => (
          <li key={finding.position}>
            <button
              type="button"
              aria-pressed={finding === chosen}
              onClick={() => checker.showFinding(finding)}
            >
              <span>
                {finding.position}, level {finding.level + 1}
              </span>
              <small>{formatBox(finding.box, finding.level)}</small>
            </button>
          </li>
        ))}
      </ul>
      {chosen?.kind === kind && <p role="status">{chosen.why}</p>}
      {count > MOST_SHOWN && (
        <p className="note">
          The first {MOST_SHOWN}. <code>hasts diff</code> lists all.
        </p>
      )}
    </>
  );
}

export function CompareSection({ state }: CheckerProps): ReactNode {
  const editor = useEditor();
  const { checker } = editor;
  const title = useDerived(({ present }) => present!.document.title ?? 'Untitled');
  const { outline, against, followsCells, comparison, finding } = state;
  const section = useReveal(against, comparison !== undefined);
  if (outline.isDocument) return null;
  if (!outline.hasBoxes) {
    return (
      <Section title="Comparison">
        <p className="note">
          A comparison with a document goes by levels, knots and boxes, which only an extraction in
          JSON holds.
        </p>
      </Section>
    );
  }
  const found = typeof comparison === 'object' ? comparison : undefined;
  return (
    <Section
      ref={section}
      title={against ? `Compared with ${against.title ?? 'Untitled'}` : 'Comparison'}
    >
      {against && (
        <p role="status" className={found?.same ? 'good' : comparison ? 'bad' : 'note'}>
          {found
            ? `${found.same ? 'They are the same.' : 'They differ.'}`
            : ((comparison as string) ?? 'Comparing')}
        </p>
      )}
      {found?.slips.map((slip) => (
        <p key={slip}>
          <strong>{slip}</strong>
        </p>
      ))}
      {found && <p className="note">{found.scope}</p>}
      {found?.lists.map((list, k) => (
        <Fold
          key={list.kind}
          title={`${FINDING_TITLES[list.kind]}: ${formatCount(list.count)}`}
          isOpen={k === 0}
        >
          <FindingList list={list} chosen={finding} />
        </Fold>
      ))}
      <div className="buttons">
        <button
          type="button"
          title={title}
          onClick={async () => checker.compareWith(await editor.history.settled())}
        >
          Compare with the open document
        </button>
        <button type="button" onClick={() => pickDocumentToCompare(editor)}>
          With a file
        </button>
      </div>
      <Toggle
        value={followsCells ?? false}
        onChange={(value) => checker.compareWith(against, value)}
      >
        Refine the document to this file&apos;s cells first
      </Toggle>
      {found && followsCells && (
        <div className="buttons">
          <button type="button" onClick={() => editor.notices.attempt(() => checker.openRebuilt())}>
            Open the document so refined
          </button>
        </div>
      )}
    </Section>
  );
}
