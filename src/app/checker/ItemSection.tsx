import { Focus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { AXIS_NAMES } from '../../kernel/common/axis';
import { SIDE_NAMES } from '../../kernel/common/sides';
import { formatCount, formatNumber } from '../../kernel/common/words';
import type { ElementFacts, FunctionFacts } from '../../worker/checker/reports';
import { Facts, Section } from '../controls/Section';
import { IconButton } from '../controls/Tip';
import { useEditor } from '../editor/context';
import { ItemLinks } from './ItemLinks';
import type { CheckerProps } from './useChecker';
import { useReveal } from './useReveal';

type Row = readonly [name: string, value: ReactNode];

const numbers = (values: readonly number[]): string =>
  values.map((value) => formatNumber(value, 7)).join(', ');

function elementRows(
  { degree, level, patch, box, functions, neighbours }: ElementFacts,
  hasPatches: boolean,
): (Row | false)[] {
  return [
    ['Degree', degree.join(' x ')],
    hasPatches && ['Patch', (patch ?? 0) + 1],
    level !== undefined && ['Level', level + 1],
    box !== undefined && ['Box', numbers(box)],
    functions.length > 0 && [
      `${functions.length} functions`,
      <ItemLinks kind="function" numbers={functions} />,
    ],
    ...neighbours.map(
      (own, side): Row | false =>
        functions.length > 0 && [
          `On its ${SIDE_NAMES[side]}`,
          own.length > 0 ? <ItemLinks kind="element" numbers={own} /> : 'the boundary',
        ],
    ),
  ];
}

function functionRows(
  { origin, node, elements, supportSize }: FunctionFacts,
  hasPatches: boolean,
): (Row | false)[] {
  return [
    origin !== undefined && ['Level', origin.level + 1],
    ...(origin?.parts ?? []).flatMap(({ patch, knots }) =>
      knots.map((own, axis): Row => [
        `Knots in ${AXIS_NAMES[axis]}${hasPatches ? `, patch ${patch + 1}` : ''}`,
        numbers(own),
      ]),
    ),
    node !== undefined && ['Node', numbers(node.slice(0, 3))],
    node !== undefined && ['Weight', numbers([node[3]])],
    [
      `Elements (${formatCount(supportSize)})`,
      supportSize > 0 ? <ItemLinks kind="element" numbers={elements} /> : 'none lists it',
    ],
  ];
}

export function ItemSection({
  state,
  facts,
}: CheckerProps & { facts: ElementFacts | FunctionFacts }): ReactNode {
  const { checker } = useEditor();
  const { kind, number } = facts;
  const section = useReveal(`${kind} ${number}`);
  const hasPatches = state.outline.patches > 1;
  const rows =
    kind === 'element' ? elementRows(facts, hasPatches) : functionRows(facts, hasPatches);
  const failures =
    state.verdict?.checks.filter((check) => check[`${kind}s`]?.includes(number)) ?? [];
  const chosen = failures.find(({ name }) => name === state.failure) ?? failures[0];
  const action = (
    <span>
      <IconButton
        icon={Focus}
        label="Zoom to the selection"
        onClick={() => checker.select({ kind, number }, { goesThere: true })}
      />
      <IconButton
        icon={X}
        label="Deselect"
        shortcut="Escape"
        onClick={() => checker.select(undefined)}
      />
    </span>
  );
  return (
    <div ref={section} className="selection" role="group" aria-label="Selection">
      <Section title={`${kind === 'element' ? 'Element' : 'Function'} ${number}`} action={action}>
        {chosen && (
          <p>
            <strong className="bad">
              Fails {failures.map(({ name }) => `"${name}"`).join(', ')}.
            </strong>{' '}
            {chosen.detail}
          </p>
        )}
        <Facts key={`${kind} ${number}`} rows={rows.filter((row) => row !== false)} />
        {kind === 'element' && facts.rows.length > 0 && state.tab !== 'operators' && (
          <div className="buttons">
            <button type="button" onClick={() => checker.set({ tab: 'operators' })}>
              Show its operator
            </button>
          </div>
        )}
      </Section>
    </div>
  );
}
