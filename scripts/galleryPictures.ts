import type { Studio } from '../e2e/support/studio';
import type { ExampleId } from '../src/examples/catalogue';
import { savePicture, stillPicture } from './stillPicture';

export const GALLERY_WINDOW = { viewport: { width: 480, height: 240 } };

/** The mesh view is larger than its half of the picture by the room that it keeps for rulers. */
const BARE_VIEWS = `
  .pane-head, .hint, .legend, .rulers, .view-remark, .colour-scale, .splitter { display: none !important; }
  .pane { container-type: normal !important; }
  .view { position: fixed !important; }
  .mesh-view { inset: -6px 234px -44px -70px; }
  .scene-view { inset: 0 0 0 236px; background: var(--canvas) !important; }
`;
const SCENE_ALONE = '.scene-view { left: 0; }';

/** What tells most about an example, where that is not its mesh in parameter space beside its surface. */
type Look = 'indices' | 'anchors' | 'functions' | 'sum' | 'surface';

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
};

export async function takeGalleryPicture(studio: Studio, id: ExampleId): Promise<string> {
  const { page } = studio;
  const look = LOOKS[id];
  await page.setViewportSize({ width: 1100, height: 500 });
  await studio.open(`#example=${id}`);
  if (look === 'anchors') {
    await studio.mode('Basis');
  } else if (look !== 'indices') {
    await studio.button('Parameter space').click();
  }
  if (look === 'functions' || look === 'sum') await studio.button('Graph').click();
  if (look === 'sum') await studio.choose('Functions shown', 'The sum of all functions');
  await page.addStyleTag({ content: BARE_VIEWS + (look === 'surface' ? SCENE_ALONE : '') });
  await page.setViewportSize(GALLERY_WINDOW.viewport);
  return savePicture(
    `public/gallery/${id}.jpg`,
    await stillPicture(page, { type: 'jpeg', quality: 85 }),
  );
}
