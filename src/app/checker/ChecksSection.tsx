import type { ReactNode } from 'react';
import type { Check } from '../../kernel/inspect/verify';
import { LinkButton } from '../controls/LinkButton';
import { Facts, Section } from '../controls/Section';
import { useEditor } from '../editor/context';
import { OUTCOME_ICONS } from '../panels/outcomeIcons';
import { ItemLinks } from './ItemLinks';
import type { CheckerProps } from './useChecker';

function CheckEntry({
  check: { name, outcome, detail, elements = [], functions = [] },
}: {
  check: Check;
}): ReactNode {
  const { checker } = useEditor();
  const choose = (): void => checker.set({ failure: name });
  const lists = (
    [
      ['element', 'Elements', elements],
      ['function', 'Functions', functions],
    ] as const
  ).filter(([, , numbers]) => numbers.length > 0);
  const goToWorst = (): void => {
    choose();
    checker.select({ kind: lists[0][0], number: lists[0][2][0] }, { goesThere: true });
  };
  return (
    <li>
      {OUTCOME_ICONS[outcome]}
      <div>
        {lists.length > 0 ? (
          <LinkButton onClick={goToWorst}>
            <strong>{name}</strong>
          </LinkButton>
        ) : (
          <strong>{name}</strong>
        )}
        <p className="note">{detail}</p>
        <Facts
          rows={lists.map(([kind, title, numbers]) => [
            title,
            <ItemLinks kind={kind} numbers={numbers} onPick={choose} />,
          ])}
        />
      </div>
    </li>
  );
}

export function ChecksSection({ state: { verdict, progress, outline } }: CheckerProps): ReactNode {
  const { checker } = useEditor();
  if (!outline.hasOperators) {
    return (
      <Section title="Checks">
        <p className="note">
          The file has no operators, so there is nothing to verify. It can be compared.
        </p>
      </Section>
    );
  }
  const checks = verdict?.checks.toSorted(
    (a, b) => Number(b.outcome === 'failed') - Number(a.outcome === 'failed'),
  );
  const failed = checks?.filter(({ outcome }) => outcome === 'failed').length;
  const stop = (): void => {
    checker.stop();
    checker.set({ isPlaying: false });
  };
  const action = !verdict && (
    <button type="button" onClick={progress ? stop : () => checker.verify()}>
      {progress ? 'Stop' : 'Verify'}
    </button>
  );
  return (
    <Section title="Checks" action={action}>
      {progress && <progress aria-label="Verify" value={progress.share} />}
      <p role="status" className={progress ? 'note' : failed ? 'bad' : verdict ? 'good' : 'note'}>
        {progress?.name ??
          (!checks
            ? 'Not verified.'
            : failed
              ? `${failed} of ${checks.length} failed. Each lists the worst first.`
              : 'Every check passed.')}
      </p>
      <ul className="checks" aria-label="Checks">
        {checks?.map((check) => (
          <CheckEntry key={check.name} check={check} />
        ))}
      </ul>
    </Section>
  );
}
