import type { ReactNode } from 'react';
import { hexOf } from '../../drawing/painter';
import { levelColours } from '../../drawing/palette';
import { formatCount } from '../../kernel/common/words';
import { Term } from '../controls/Term';
import { usePalette, usePicture } from '../editor/context';

export function LevelTable(): ReactNode {
  const { levels } = usePicture().summary;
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
              {level + 1}
            </th>
            <td>{formatCount(elements)}</td>
            <td>{formatCount(functions)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
