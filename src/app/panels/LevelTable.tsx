import type { ReactNode } from 'react';
import { hexOf } from '../../drawing/painter';
import { levelColours } from '../../drawing/palette';
import { boxAt, enclosing } from '../../kernel/common/box';
import { formatCount } from '../../kernel/common/words';
import type { ElementPicture } from '../../pictures/elementPicture';
import { LinkButton } from '../controls/LinkButton';
import { Table } from '../controls/Table';
import { Term } from '../controls/Term';
import { useEditor, usePalette, usePicture } from '../editor/context';
import type { Editor } from '../editor/editor';

function zoomToDomain(editor: Editor, { boxes, firstNodes }: ElementPicture, level: number): void {
  let box = boxAt(boxes, firstNodes[level]);
  for (let node = firstNodes[level]; node < firstNodes[level + 1]; node++)
    box = enclosing(box, boxAt(boxes, node));
  // Parameter space is the one that all levels share.
  editor.view.setSpace('parameter');
  editor.meshCamera.zoomTo(box);
}

export function LevelTable(): ReactNode {
  const [editor, { summary, elements: tree }] = [useEditor(), usePicture()];
  const { levels } = summary;
  const colours = levelColours(usePalette(), levels.length);
  const nameOf = (level: number): ReactNode => (
    <>
      <i className="swatch" style={{ background: `#${hexOf(colours[level])}` }} />{' '}
      {level > 0 && level < tree.firstNodes.length - 1 ? (
        <LinkButton
          title="Zoom to this level's domain"
          onClick={() => zoomToDomain(editor, tree, level)}
        >
          {level + 1}
        </LinkButton>
      ) : (
        level + 1
      )}
    </>
  );
  return (
    <Table
      label="Active elements and functions by level"
      head={[
        <Term name="level">Level</Term>,
        'Elements',
        <Term name="active">Active functions</Term>,
      ]}
      rows={levels.map(({ elements, functions }, level) => [
        nameOf(level),
        formatCount(elements),
        formatCount(functions),
      ])}
    />
  );
}
