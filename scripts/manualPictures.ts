import type { Studio } from '../e2e/support/studio';
import { cornerDocument, extractionText, spoilEntry } from '../tests/support/faultyExtraction';
import { savePicture, stillPicture } from './stillPicture';

/** Each brings a fresh studio to what its picture shows. */
export const MANUAL_PICTURES: Record<string, (studio: Studio) => Promise<void>> = {
  async studio(studio) {
    await studio.open('#example=welcome');
    await studio.mode('Basis');
    await studio.button('Surface').click();
    await studio.button('Parameter space').click();
    await studio.click([6, 10]);
  },

  async 'hull-study'(studio) {
    await studio.open();
    await studio.mode('Refine');
    await studio.button('Run the hull study').click();
    await studio.page.getByText('Marking 4 of 4').waitFor();
  },

  async skew(studio) {
    await studio.open();
    await studio.mode('Solve');
    await studio.button('Run').click();
    await studio.inspector.getByText('Finished').waitFor();
  },

  async elasticity(studio) {
    await studio.open('#example=plate-with-hole');
    await studio.inspector.getByText('Finished').waitFor();
    await studio.button('Probe').click();
    const { x, y, width, height } = (await studio.sceneView.boundingBox())!;
    await stillPicture(studio.page);
    await studio.page.mouse.click(x + 0.4 * width, y + 0.55 * height);
    await studio.inspector.getByText('σxx').waitFor();
  },

  async instruments(studio) {
    await studio.open('#example=hierarchy');
    await studio.mode('Basis');
    await studio.button('Parameter space').click();
    await studio.choose('Browse', 'All of level 1');
    await studio.button('Constant t').click();
    await stillPicture(studio.page);
    await studio.click([5.5, 5.5]);
  },

  async patches(studio) {
    await studio.open('#example=star');
    await studio.mode('Basis');
    await studio.button('Colour').click();
    await studio.click([3, 7]);
  },

  async fit(studio) {
    const peak = (x: number, y: number, [a, b]: number[]): number =>
      0.25 * Math.exp(-120 * ((x - a) ** 2 + (y - b) ** 2));
    const rows = Array.from({ length: 6000 }, (_, k) => {
      const [x, y] = [(k * 0.754877666) % 1, (k * 0.569840291) % 1];
      return [x, y, peak(x, y, [0.3, 0.35]) + peak(x, y, [0.7, 0.6]) + 0.1 * x * y].join(',');
    });
    await studio.open();
    await studio.openFile({ name: 'scan.csv', text: rows.join('\n') });
    await studio.inspector.getByRole('button', { name: 'Fit', exact: true }).last().click();
    await studio.inspector.getByText('Every point is within').waitFor();
  },

  async exercise(studio) {
    await studio.open('#example=violation');
    await studio.button('Lessons').click();
    await studio.button('Make an exercise').click();
    await studio.type('Exercise', 'Suitable meshes');
    await studio.type('Step', 'Mend it cheaply');
    await studio.page
      .getByRole('textbox', { name: 'Text', exact: true })
      .fill('Near the red mark, $\\sum_A N_A$ is not 1.');
    await studio.choose('Add a goal', 'The mesh is suitable');
    await studio.choose('Add a goal', 'At most n control points');
  },

  async checking(studio) {
    await studio.open();
    await studio.openFile({ name: 'corner.hasts.json', text: JSON.stringify(cornerDocument()) });
    await studio.status.getByText('Corner').waitFor();
    await studio.openFile({
      name: 'theirs.json',
      text: extractionText(cornerDocument(), spoilEntry),
    });
    await studio.button('Continuity').click();
    await studio.inspector.getByRole('button', { name: 'Continuity across edges' }).click();
    await studio.button('Show its operator').click();
  },

  async comparing(studio) {
    await studio.open();
    await studio.openFile({ name: 'corner.hasts.json', text: JSON.stringify(cornerDocument()) });
    await studio.status.getByText('Corner').waitFor();
    const theirs = {
      ...cornerDocument(),
      refined: [[[0, 0.75, 0, 0.75]], [[0, 0.25, 0, 0.5]]],
    } as const;
    await studio.openFile({ name: 'theirs.json', text: extractionText(theirs) });
    await studio.button('Compare with the open document').click();
    await studio.inspector
      .getByRole('list', { name: /^Elements only the document/ })
      .getByRole('button')
      .first()
      .click();
    await studio.button('Fit the mesh view').click();
    await studio.button('Fit the scene view').click();
  },

  async lesson(studio) {
    await studio.open('#lesson=suitability');
    await studio.page.getByRole('button', { name: /Break it/ }).click();
    await stillPicture(studio.page);
    await studio.click([5, 7]);
    await studio.page.getByText('Done.').waitFor();
  },
};

export async function takeManualPicture(studio: Studio, name: string): Promise<string> {
  await MANUAL_PICTURES[name](studio);
  await studio.moveAway();
  return savePicture(`docs/pictures/${name}.png`, await stillPicture(studio.page));
}
