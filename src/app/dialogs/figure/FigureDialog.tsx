import { useMemo, useState, type ReactNode } from 'react';
import { Segmented, Select, Toggle, wholeNumbers } from '../../controls/choices';
import { Modal } from '../../controls/Modal';
import { NumberField } from '../../controls/NumberField';
import { useEditor } from '../../editor/context';
import { useAnswer } from '../../editor/useAnswer';
import { download, pngOf, shownTitle } from '../../storage/exports';
import { figureSvg, type FigureSettings } from './compose';
import './figure.css';

/** What every graphics card of WebGL 2 in use can draw at once. */
const MOST_PIXELS = 4096;
const VIEWS = [
  ['mesh', 'Mesh view'],
  ['scene', 'Scene view'],
] as const;

export default function FigureDialog(): ReactNode {
  const editor = useEditor();
  const views = VIEWS.filter(([view]) => editor.photographers[view].size > 0);
  const [settings, setSettings] = useState<FigureSettings>({
    view: views.at(-1)?.[0] ?? 'scene',
    width: 1600,
    height: 1200,
    scale: 2,
    isTransparent: false,
    hasLegend: true,
    hasColourBar: true,
    hasAxes: true,
  });
  const hasView = views.length > 0;
  const { value: figure, error } = useAnswer(
    useMemo(
      () =>
        hasView ? async () => ({ settings, svg: await figureSvg(editor, settings) }) : undefined,
      [editor, settings, hasView],
    ),
  );
  const field = <Name extends keyof FigureSettings>(
    name: Name,
  ): { value: FigureSettings[Name]; onChange: (value: FigureSettings[Name]) => void } => ({
    value: settings[name],
    onChange: (value) => setSettings({ ...settings, [name]: value }),
  });
  const side = (name: 'width' | 'height', text: string): ReactNode => (
    <NumberField
      label={text}
      value={settings[name]}
      least={100 * settings.scale}
      most={MOST_PIXELS}
      isWhole
      onCommit={field(name).onChange}
    />
  );
  const save = (ending: '.svg' | '.png'): Promise<void> =>
    editor.notices.attempt(async () => {
      const svg = figure?.settings === settings ? figure.svg : await figureSvg(editor, settings);
      download(
        ending === '.svg' ? svg : await pngOf(svg),
        `-${settings.view}${ending}`,
        shownTitle(editor),
      );
    });
  return (
    <Modal title="Figure" size="large">
      {!hasView && <p role="alert">There is no view to take a figure of.</p>}
      <div className="figure-dialog" hidden={!hasView}>
        <div className="stack">
          {views.length > 1 && <Segmented label="View" options={views} {...field('view')} />}
          {side('width', 'Width in pixels')}
          {side('height', 'Height in pixels')}
          <Select
            label="Text and lines"
            options={wholeNumbers(1, 4, (times) => `${100 * times}%`)}
            {...field('scale')}
          />
          <Segmented
            label="Ground"
            options={[
              [false, 'White'],
              [true, 'Transparent'],
            ]}
            {...field('isTransparent')}
          />
          <Toggle {...field('hasLegend')}>Legend</Toggle>
          <Toggle {...field('hasColourBar')}>Colour bar, if the view has one</Toggle>
          <Toggle {...field('hasAxes')}>
            {settings.view === 'scene' ? 'Axes, if all is in sight' : 'Axes'}
          </Toggle>
          <div className="buttons">
            <button type="button" className="primary" onClick={() => save('.png')}>
              Save as PNG
            </button>
            <button type="button" onClick={() => save('.svg')}>
              Save as SVG
            </button>
          </div>
          {error && <p role="alert">{error}</p>}
        </div>
        {figure && (
          <img alt="The figure" src={`data:image/svg+xml,${encodeURIComponent(figure.svg)}`} />
        )}
      </div>
    </Modal>
  );
}
