import { Link, Unlink } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { AXIS_NAMES } from '../../kernel/common/axis';
import { axisOf, endOf, SIDE_NAMES, SIDES, type Side } from '../../kernel/common/sides';
import { counted, formatCount, formatNumber } from '../../kernel/common/words';
import { patchesOf } from '../../kernel/document/patches';
import { CommandButton } from '../commands/CommandButton';
import { PATCHES } from '../commands/patches';
import { Select, Toggle } from '../controls/choices';
import { LinkButton } from '../controls/LinkButton';
import { Section } from '../controls/Section';
import { TextField } from '../controls/TextField';
import { IconButton } from '../controls/Tip';
import { useEditor, usePicture } from '../editor/context';
import { sideName } from '../editor/patchNames';
import { useAnswer } from '../editor/useAnswer';

function JoinChoice({ side, onDone }: { side: Side; onDone: () => void }): ReactNode {
  const { kernel, history } = useEditor();
  const { document, patch } = usePicture();
  const [chosen, setChosen] = useState(0);
  const { value: partners, error } = useAnswer(
    useCallback(
      () => kernel.ask('joinPartners', document, patch, side),
      [kernel, document, patch, side],
    ),
  );
  if (!partners?.length) return error && <p className="problem">{error}</p>;
  const { gap, reversed, ...other } = partners[chosen];
  const join = (): void => {
    onDone();
    void history.commit(() => ({ kind: 'join', sides: [{ patch, side }, other], reversed }));
  };
  return (
    <>
      <Select
        label="Join to"
        value={chosen}
        options={partners.map((own, k) => [k, sideName(document, own)])}
        onChange={setChosen}
      />
      <p className="note">The sides are up to {formatNumber(gap < 1e-12 ? 0 : gap, 2)} apart.</p>
      <div className="buttons">
        <button type="button" className="primary" onClick={join}>
          Join
        </button>
        <button type="button" onClick={onDone}>
          Cancel
        </button>
      </div>
    </>
  );
}

function SideRow({ side, onJoin }: { side: Side; onJoin: () => void }): ReactNode {
  const { view, history } = useEditor();
  const { document, neighbours, freeSides } = usePicture();
  const name = SIDE_NAMES[side];
  const isFree = freeSides.includes(side);
  return (
    <div className="side-row">
      <span>
        {name}, {AXIS_NAMES[axisOf(side)]} = {endOf(side)}
      </span>
      <span className="links">
        {neighbours[side].map((other, k) => (
          <LinkButton
            key={k}

            onClick={() => view.showPatch(other.patch)}
          >
            {sideName(document, other)}
          </LinkButton>
        ))}
        {neighbours[side].length === 0 && (isFree ? 'Free' : 'Collapsed to a point')}
      </span>
      {isFree && <IconButton icon={Link} label={`Join the ${name} side`} onClick={onJoin} />}
      {neighbours[side].length > 0 && (
        <IconButton
          icon={Unlink}
          label={`Unjoin the ${name} side`}
          onClick={() => history.commit(() => ({ kind: 'unjoin', side }))}
        />
      )}
    </div>
  );
}

export function PatchSection(): ReactNode {
  const { history } = useEditor();
  const picture = usePicture();
  const { document, patch, fields } = picture;
  /** It ends with the document and patch that it was begun on. */
  const [joining, setJoining] = useState<{ side: Side; document: object; patch: number }>();
  const patches = patchesOf(document);
  const isLone = patches.length === 1;
  return (
    <Section title={isLone ? 'Patch' : `Patch ${patch + 1} of ${formatCount(patches.length)}`}>
      {!isLone && (
        <TextField
          key={patch}
          label="Name"
          value={fields.name ?? ''}
          onCommit={(name) =>
            history.setFields(() => ({ name: name.trim() || undefined }), 'Rename the patch')
          }
        />
      )}
      <div role="group" aria-label="Sides">
        {SIDES.map((side) => (
          <SideRow key={side} side={side} onJoin={() => setJoining({ side, document, patch })} />
        ))}
      </div>
      {joining?.document === document && joining.patch === patch && (
        <JoinChoice key={joining.side} side={joining.side} onDone={() => setJoining(undefined)} />
      )}
      {fields.details?.length ? (
        <p className="note">
          It has {counted(fields.details.length, 'detail')}: shape on finer levels.
        </p>
      ) : null}
      {(!isLone || fields.hidden) && (
        <Toggle
          value={fields.hidden === true}
          onChange={(hidden) =>
            history.setFields(() => ({ hidden: hidden || undefined }), PATCHES.hide.label)
          }
        >
          Hide it in the scene
        </Toggle>
      )}
      <div className="buttons">
        <CommandButton command={PATCHES.joinMeeting} />
        {!isLone && <CommandButton command={PATCHES.delete} text="Delete" />}
        {patches.some(({ hidden }) => hidden) && <CommandButton command={PATCHES.showAll} />}
      </div>
    </Section>
  );
}
