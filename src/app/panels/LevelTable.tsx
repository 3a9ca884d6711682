import type { ReactNode } from 'react';
import { hexOf } from '../../drawing/painter';
import { levelColours } from '../../drawing/palette';
import { boxAt, enclosing } from '../../kernel/common/box';
import { formatCount } from '../../kernel/common/words';
import type { ElementPicture } from '../../pictures/elementPicture';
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
  return (
    <table className="table" aria-label="Active elements and functions by level">
      <thead>
        <tr>
          <th>
            <Term name="level">Level</Term>
          </th>
          <th>Elements</th>
          <th>
            <Term name="active">Active functions</Term>
          </th>
        </tr>
      </thead>
      <tbody>
        {levels.map(({ elements, functions }, level) => (
          <tr key={level}>
            <th scope="row">
              <i className="swatch" style={{ background: `#${hexOf(colours[level])}` }} />{' '}
              {level > 0 && level < tree.firstNodes.length - 1 ? (
                <button
                  type="button"
                  className="link"
                  title="Zoom to this level's domain"
                  onClick={() => zoomToDomain(editor, tree, level)}
                >
                  {level + 1}
                </button>
              ) : (
                level + 1
              )}
            </th>
            <td>{formatCount(elements)}</td>
            <td>{formatCount(functions)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
