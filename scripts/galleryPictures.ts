import type { Studio } from '../e2e/support/studio';
import type { ExampleId } from '../src/examples/catalogue';
import { savePicture, stillPicture } from './stillPicture';

const SIZE = { width: 480, height: 240 };

/** Puts both views in the page's corner. The mesh view's room for rulers falls outside the picture. */
const BARE_VIEWS = `
  body { visibility: hidden; background: var(--canvas); }
  .pane { container-type: normal; }
  .view { position: fixed; background: none; }
  .view canvas { visibility: visible; }
  .mesh-view { top: -6px; left: -70px; width: 316px; height: 290px; }
  .scene-view { top: 0; left: 236px; width: 244px; height: 240px; }
`;
const SCENE_ALONE = '.mesh-view { display: none; } .scene-view { left: 0; width: 480px; }';

/** What tells most about an example, where that is not its mesh in parameter space beside its surface. */
type Look = 'indices' | 'anchors' | 'functions' | 'sum' | 'surface' | 'solved';

const LOOKS: Partial<Record<ExampleId, Look>> = {
  knots: 'functions',
  'anchors-vertices': 'anchors',
  'anchors-cells': 'anchors',
  'anchors-horizontal': 'anchors',
  'anchors-vertical': 'anchors',
  violation: 'sum',
  'local-crease': 'indices',
  hull: 'surface',
  'hull-refined': 'surface',
  'whole-hull': 'surface',
  bracket: 'solved',
  cylinder: 'solved',
  sphere: 'solved',
  cook: 'solved',
  'thick-ring': 'solved',
  'plate-with-hole': 'solved',
};

async function takeViews(studio: Studio, name: string, moreStyles = ''): Promise<string> {
  const { page } = studio;
  await page.mouse.move(SIZE.width + 1, 0);
  await page.addStyleTag({ content: BARE_VIEWS + moreStyles });
  const picture = await stillPicture(page, {
    clip: { x: 0, y: 0, ...SIZE },
    type: 'jpeg',
    quality: 80,
  });
  return savePicture(`public/gallery/${name}.jpg`, picture);
}

export async function takeExamplePicture(studio: Studio, id: ExampleId): Promise<string> {
  const look = LOOKS[id];
  await studio.open(`#example=${id}`);
  if (look === 'solved') {
    await studio.type('Steps', '3');
    await studio.inspector.getByRole('checkbox', { name: 'Compare with uniform' }).uncheck();
    await studio.button('Run').click();
    await studio.inspector.getByText('Finished').waitFor();
  } else if (look === 'anchors') {
    await studio.mode('Basis');
  } else if (look !== 'indices') {
    await studio.button('Parameter space').click();
  }
  if (look === 'functions' || look === 'sum') await studio.button('Graph').click();
  if (look === 'sum') await studio.choose('Functions shown', 'The sum of all functions');
  return takeViews(studio, id, look === 'surface' || look === 'solved' ? SCENE_ALONE : '');
}

/** For the one lesson that has no example of its own. */
export async function takeFlowPicture(studio: Studio, name: string): Promise<string> {
  await studio.open();
  await studio.mode('Solve');
  await studio.type('Steps', '4');
  await studio.inspector.getByRole('checkbox', { name: 'Compare with uniform' }).uncheck();
  await studio.button('Layers').click();
  await studio.page.getByRole('menuitemcheckbox', { name: 'Greville points' }).click();
  await studio.page.keyboard.press('Escape');
  await studio.button('Run').click();
  await studio.inspector.getByText('Finished').waitFor();
  return takeViews(studio, name);
}
