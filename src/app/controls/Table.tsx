import type { ReactNode } from 'react';

interface Props {
  label?: string;
  head: readonly ReactNode[];
  /** The first cell of each is its heading. */
  rows: readonly (readonly ReactNode[])[];
}

export function Table({ label, head, rows }: Props): ReactNode {
  return (
    <table className="table" aria-label={label}>
      <thead>
        <tr>
          {head.map((name, k) => (
            <th key={k}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            {cells.map((cell, k) => (
              <td key={k}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
