// A step's texts, and what it allows.
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { MOST, type Step } from '../../../exercises/exercise';
import { entriesOf, GROUPS, type Group, type Permission } from '../../../exercises/permissions';
import { Toggle } from '../../controls/choices';
import { Fold, Section } from '../../controls/Section';
import { IconButton } from '../../controls/Tip';
import { useEditor, useEditorState } from '../../editor/context';
import { taskOf } from '../Task';
import { Paragraphs } from '../Typeset';
import { editStep } from './drafts';

const GROUP_NAMES: Record<Group, string> = { tools: 'Tools', panels: 'Panels', layers: 'Layers' };

interface AreaProps {
  label: string;
  value?: string;
  placeholder?: string;
  rows?: number;
  onChange: (text?: string) => void;
}

/** A text with markup is shown typeset below. */
function Area({ label, value = '', placeholder, rows = 2, onChange }: AreaProps): ReactNode {
  return (
    <div className="draft-area">
      <label>
        <span>{label}</span>
        <textarea
          {...{ value, placeholder, rows }}
          maxLength={MOST.text}
          onChange={({ target }) => onChange(target.value || undefined)}
        />
      </label>
      {/\$|\*\*/.test(value) && (
        <div className="draft-typeset">
          <Paragraphs text={value} />
        </div>
      )}
    </div>
  );
}

export function LineField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  return (
    <label className="field draft-line">
      <span>{label}</span>
      <input
        value={value}
        maxLength={MOST.title}
        autoComplete="off"
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}

export function TextFields({ step }: { step: Step }): ReactNode {
  const editor = useEditor();
  return (
    <div className="section">
      <LineField
        label="Step"
        value={step.title}
        onChange={(title) => editStep(editor, { title })}
      />
      <Area
        label="Text"
        rows={3}
        value={step.text}
        placeholder="Write $x^2$ for a formula, $$x^2$$ for one on its own line, and **this** for bold."
        onChange={(text) => editStep(editor, { text })}
      />
    </div>
  );
}

export function MoreFields({ step }: { step: Step }): ReactNode {
  const editor = useEditor();
  const { selection } = useEditorState('selection');
  const { hints = [], view } = step;
  const setHints = (list: readonly string[]): void =>
    editStep(editor, { hints: list.length > 0 ? list : undefined });
  const startsWith =
    selection?.kind === 'function' || selection?.kind === 'element' || selection?.kind === 'knot'
      ? selection
      : undefined;
  return (
    <Section title="Task and hints">
      <Area
        label="Task"
        value={step.task}
        placeholder={taskOf(step).replaceAll('$', '')}
        onChange={(task) => editStep(editor, { task })}
      />
      <Area
        label="Said when it is done"
        value={step.outcome}
        onChange={(outcome) => editStep(editor, { outcome })}
      />
      {hints.map((hint, k) => (
        <div key={k} className="draft-row">
          <Area
            label={`Hint ${k + 1}`}
            value={hint}
            onChange={(text = '') => setHints(hints.with(k, text))}
          />
          <IconButton
            icon={X}
            label={`Remove hint ${k + 1}`}
            onClick={() => setHints(hints.toSpliced(k, 1))}
          />
        </div>
      ))}
      <div className="buttons">
        <button
          type="button"
          disabled={hints.length >= MOST.hints}
          onClick={() => setHints([...hints, ''])}
        >
          Add a hint
        </button>
      </div>
      {startsWith && (
        <Toggle
          value={view?.selection !== undefined}
          onChange={(isOn) =>
            editStep(editor, { view: { ...view, selection: isOn ? startsWith : undefined } })
          }
        >
          Start with this selection
        </Toggle>
      )}
      {view?.isCurve && (
        <div className="buttons">
          <button type="button" onClick={() => editor.set({ isCurve: undefined })}>
            Show the mesh in place of the curve
          </button>
        </div>
      )}
    </Section>
  );
}

export function AllowedFields({ step: { allowed } }: { step: Step }): ReactNode {
  const editor = useEditor();
  return (
    <Section title="The student may use">
      {GROUPS.map((group) => {
        const [entries, names]: [ReturnType<typeof entriesOf>, readonly Permission[]] = [
          entriesOf(group),
          allowed[group],
        ];
        const set = (name: Permission, isOn: boolean): void =>
          editStep(editor, {
            allowed: {
              ...allowed,
              [group]: entries
                .map(([own]) => own)
                .filter((own) => (own === name ? isOn : names.includes(own))),
            },
          });
        const chosen = entries.filter(([name]) => names.includes(name)).map(([, [label]]) => label);
        const summary =
          chosen.length === entries.length ? 'all' : chosen.join('; ').toLowerCase() || 'none';
        return (
          <Fold
            key={group}
            title={
              <>
                {GROUP_NAMES[group]}: <small>{summary}</small>
              </>
            }
          >
            <div role="group" aria-label={GROUP_NAMES[group]}>
              {entries.map(([name, [label]]) => (
                <Toggle
                  key={name}
                  value={names.includes(name)}
                  onChange={(isOn) => set(name, isOn)}
                >
                  {label}
                </Toggle>
              ))}
            </div>
          </Fold>
        );
      })}
    </Section>
  );
}
