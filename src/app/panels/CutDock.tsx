import { X } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { Layout } from '../../drawing/layout';
import { across, AXIS_NAMES, perAxis, type Pair } from '../../kernel/common/axis';
import { formatNumber } from '../../kernel/common/words';
import type { CutLine } from '../../kernel/inspect/cut';
import { CutChart } from '../charts/CutChart';
import { Scroller } from '../controls/Section';
import { IconButton } from '../controls/Tip';
import { useSize } from '../controls/useSize';
import { Worded } from '../controls/wording';
import { useDerived, useEditor, useEditorState } from '../editor/context';
import { useAnswer } from '../editor/useAnswer';
import { spaceOf } from '../editor/view';
import type { Picture } from '../workers/picture';

const STYLES = {
  active: 'Solid: active.',
  replaced: 'Dashed: replaced by finer ones.',
  unsupported: 'Dotted: not yet supported.',
};

/** The plot follows the zoom of the mesh view, so that deep levels can be read. */
function useRange({ mesh }: Picture, { axis }: CutLine): Pair<number> {
  const [{ centre, zoom }, space] = [useEditorState('camera').camera, useDerived(spaceOf)];
  return useMemo(() => {
    const along = across(axis);
    const layout = Layout.of(space, mesh);
    const range = perAxis((end) => layout.toParameter(along, centre[along] + (end - 0.5) / zoom));
    return zoom > 1 && range[0] < range[1] ? range : [0, 1];
  }, [axis, centre, zoom, space, mesh]);
}

export default function CutDock({ cut, picture }: { cut: CutLine; picture: Picture }): ReactNode {
  const editor = useEditor();
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [width] = useSize(element);
  const range = useRange(picture, cut);
  const { document, patch } = picture;
  const request = useMemo(
    () => async () => ({
      range,
      curves: await editor.kernel.ask('cutCurves', document, patch, cut, range),
    }),
    [editor, document, patch, cut, range],
  );
  const { value, error } = useAnswer(request);
  const styles = Object.entries(STYLES)
    .filter(([status]) => value?.curves.some((curve) => curve.status === status))
    .map(([, text]) => text);
  return (
    <section ref={setElement} className="dock" aria-label="Cut">
      <div className="dock-head">
        <strong>
          Functions along {AXIS_NAMES[cut.axis]} = {formatNumber(cut.value)}
        </strong>
        <span className="note gap">
          {error ?? <Worded>{`${styles.join(' ')} Click a curve to ask why.`}</Worded>}
        </span>
        <IconButton icon={X} label="Close the cut" onClick={() => editor.set({ cut: undefined })} />
      </div>
      <Scroller label="Functions by level">
        {value && <CutChart {...value} name={AXIS_NAMES[across(cut.axis)]} width={width - 16} />}
      </Scroller>
    </section>
  );
}
