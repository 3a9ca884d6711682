import { FolderOpen, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { hexOf } from '../../../drawing/painter';
import { ERROR_CLASSES } from '../../../drawing/palette';
import { LIMITS } from '../../../kernel/common/limits';
import { counted, formatCount, formatNumber } from '../../../kernel/common/words';
import { Select, wholeNumbers } from '../../controls/choices';
import { NumberField } from '../../controls/NumberField';
import { RunControls } from '../../controls/RunControls';
import { Section } from '../../controls/Section';
import { Table } from '../../controls/Table';
import { IconButton } from '../../controls/Tip';
import { useEditor, useEditorState } from '../../editor/context';
import type { FitState } from '../../editor/fitting';
import { pickPoints } from '../../storage/files';

function Settings({ fit }: { fit: FitState }): ReactNode {
  const { fitting } = useEditor();
  const { name, cloud, isRunning, progress, ending } = fit;
  const shown = cloud.positions.length / 3;
  return (
    <>
      <p className="note">
        {name}: {counted(cloud.count, 'point')}
        {cloud.hasParameters && ' with parameters'}
        {shown < cloud.count && `, of which ${formatCount(shown)} are drawn`}.
      </p>
      <NumberField
        label="Tolerance"
        value={fit.tolerance}
        least={0}
        onCommit={(tolerance) => fitting.set({ tolerance })}
      />
      <Select
        label="Start from"
        value={fit.usesDocument}
        options={[
          [false, 'A plane'],
          [true, 'The open surface'],
        ]}
        onChange={(usesDocument) => fitting.set({ usesDocument })}
      />
      {!fit.usesDocument && (
        <Select
          label="Degree"
          value={fit.degree}
          options={wholeNumbers(1, LIMITS.degree)}
          onChange={(degree) => fitting.set({ degree })}
        />
      )}
      <RunControls
        {...{ isRunning, progress, ending }}
        label="State of the fit"
        verbs={['Fit', 'Stop']}
        onStart={() => fitting.run()}
        onStop={() => fitting.stop()}
      />
    </>
  );
}

function Steps({ fit: { steps } }: { fit: FitState }): ReactNode {
  return (
    <Section title="Errors">
      <ul className="error-key" aria-label="Colours of the points">
        {ERROR_CLASSES.map(({ colour, label }) => (
          <li key={label}>
            <i className="swatch" style={{ background: `#${hexOf(colour)}` }} /> {label}
          </li>
        ))}
      </ul>
      <Table
        label="Steps of the fit"
        head={['Levels', 'Functions', 'Largest', 'Within']}
        rows={steps.map(({ levels, functions, maxError, within }) => [
          levels,
          formatCount(functions),
          formatNumber(maxError, 3),
          `${(Math.floor(1000 * within) / 10).toFixed(1)}%`,
        ])}
      />
    </Section>
  );
}

export function FitSection(): ReactNode {
  const [editor, { fit }] = [useEditor(), useEditorState('fit')];
  return (
    <>
      <Section
        title="Fit to points"
        action={
          fit && (
            <IconButton icon={X} label="Close the points" onClick={() => editor.fitting.close()} />
          )
        }
      >
        {fit ? (
          <Settings fit={fit} />
        ) : (
          <>
            <p className="note">
              Drop a point cloud or a triangle mesh on the page: a table of x y z or u v x y z, PLY,
              OBJ, STL or G+Smo XML.
            </p>
            <div className="buttons">
              <button type="button" onClick={() => pickPoints(editor)}>
                <FolderOpen size={14} /> Open points
              </button>
            </div>
          </>
        )}
      </Section>
      {fit && fit.steps.length > 0 && <Steps fit={fit} />}
    </>
  );
}
