import {
  CircleCheck,
  CircleMinus,
  CircleX,
  Eye,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Exercise } from '../../exercises/exercise';
import type { Mark } from '../../exercises/handIn';
import { doneCount, markSheet, type Row } from '../../exercises/markSheet';
import { counted } from '../../kernel/common/words';
import { Modal } from '../controls/Modal';
import { Scroller } from '../controls/Section';
import { Worded } from '../controls/wording';
import { useEditor, useEditorState } from '../editor/context';
import type { Received } from '../editor/visit';
import { checkAll, review, type Sheet } from '../lessons/checking';
import { askClassroom } from '../lessons/classroom';
import { FileButton } from '../lessons/FileButton';
import { receive, takeFiles } from '../lessons/opening';
import { Styles } from '../lessons/Styles';
import { classroomKindOf } from '../storage/classroomFiles';
import { download } from '../storage/exports';

const NONE: readonly Received[] = [];
const LOOKS: Record<Mark['result'], readonly [LucideIcon, tone?: string]> = {
  solved: [CircleCheck, 'good'],
  seen: [Eye],
  'not solved': [CircleX, 'bad'],
  'not tried': [CircleMinus],
  refused: [TriangleAlert, 'bad'],
};

function MarkCell({
  mark: { result, moves, remark },
  onReview,
}: {
  mark: Mark;
  onReview: () => unknown;
}): ReactNode {
  const [Icon, tone] = LOOKS[result];
  return (
    <td>
      <button
        type="button"
        className="quiet"
        title={remark}
        disabled={result === 'not tried'}
        onClick={onReview}
      >
        <Icon size={14} className={tone} /> {result}
        {moves ? `, ${counted(moves, 'move')}` : ''}
      </button>
      {result === 'refused' && <small>{remark}</small>}
    </td>
  );
}

function MarkTable({ exercise, rows }: { exercise?: Exercise; rows: readonly Row[] }): ReactNode {
  const editor = useEditor();
  const steps = exercise?.steps ?? [];
  return (
    <Scroller label="Marks">
      <table className="table marks" aria-label="Marks">
        <thead>
          <tr>
            <th>Name</th>
            <th>Done</th>
            {steps.map(({ title, par }, k) => (
              <th key={k} title={title}>
                Step {k + 1}
                {par !== undefined && ` (you: ${counted(par, 'move')})`}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, number) => (
            <tr key={number}>
              <th scope="row">
                {row.handIn?.name ?? row.source}
                {row.note && <small className="bad">{row.note}</small>}
              </th>
              <td>{row.marks && `${doneCount(row)} of ${steps.length}`}</td>
              {steps.map((_, k) =>
                row.marks ? (
                  <MarkCell
                    key={k}
                    mark={row.marks[k]}
                    onReview={() => editor.notices.attempt(() => review(editor, exercise!, row, k))}
                  />
                ) : (
                  <td key={k} />
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

export default function Marks(): ReactNode {
  const editor = useEditor();
  const { handIns = NONE } = useEditorState('handIns');
  const [chosen, setChosen] = useState<Exercise>();
  const [{ exercise, rows }, setSheet] = useState<Sheet>({ rows: [] });
  useEffect(() => {
    let isWanted = true;
    void editor.notices.attempt(async () => {
      for await (const sheet of checkAll(editor, handIns, chosen)) {
        if (!isWanted) return;
        setSheet(sheet);
      }
    });
    return () => void (isWanted = false);
  }, [editor, handIns, chosen]);
  const addFiles = (files: File[]): unknown =>
    editor.notices.attempt(async () =>
      takeFiles(
        editor,
        await Promise.all(
          files.map(async (contents) => ({
            contents,
            name: contents.name,
            kind: await classroomKindOf(contents),
          })),
        ),
      ),
    );
  const addLinks = (text: string): void => {
    const links = Array.from(text.matchAll(/#handin=([\w-]+)/g), ([, link]) => link);
    if (links.length === 0) return editor.notices.say('That holds no link of a hand-in.');
    receive(
      editor,
      links.map((link, k) => ({ name: `link ${handIns.length + k + 1}`, source: { link } })),
    );
  };
  const choose = ([file]: File[]): unknown =>
    editor.notices.attempt(
      async () => setChosen((await askClassroom(editor, 'readExercise', { file })).exercise),
      `${file.name} cannot be opened.`,
    );
  const isBusy = rows.length < handIns.length;
  return (
    <Modal title="Check hand-ins" size="large">
      <Styles />
      <p className="note">
        Add or drop the files of a whole class at once. Each student&apos;s moves are made again on
        your own copy of the exercise. <Worded>Click a mark to see them.</Worded>
      </p>
      <div className="teaching">
        <FileButton isMultiple className="primary" onFiles={addFiles}>
          Add files
        </FileButton>
        <input
          className="gap"
          aria-label="Links of hand-ins"
          placeholder="Or paste links here"
          value=""
          onChange={({ target }) => addLinks(target.value)}
        />
      </div>
      {handIns.length > 0 && (
        <>
          <div className="teaching" role="status">
            <span className="gap">
              {exercise ? (
                <>
                  Checked against <strong>{exercise.title}</strong>.
                </>
              ) : (
                !isBusy && 'This browser does not keep their exercise. Choose its file.'
              )}
              {isBusy && ` Checking ${rows.length + 1} of ${handIns.length}.`}
            </span>
            <FileButton onFiles={choose}>
              {exercise ? 'Use another exercise file' : 'Choose the exercise file'}
            </FileButton>
          </div>
          <MarkTable {...{ exercise, rows }} />
          <div className="buttons end">
            <button type="button" onClick={() => editor.set({ handIns: undefined })}>
              Clear
            </button>
            <button
              type="button"
              className="primary"
              disabled={!exercise || isBusy}
              onClick={() => download(markSheet(exercise!, rows), '.csv', exercise!.title)}
            >
              Save as CSV
            </button>
          </div>
        </>
      )}
    </Modal>
  );
}
