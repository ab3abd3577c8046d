import { expect } from '@playwright/test';
import type { CaseDocument } from '../../solver/case/schema';
import { test, type Couplet } from './couplet';
import { handOn, press } from './hand';

const blank = { version: 1, dimension: 2, materials: {}, time: 'steady', display: { lengthUnit: 'mm' } };

async function saved(couplet: Couplet): Promise<CaseDocument> {
  await couplet.menu('save');
  await expect(couplet.page).not.toHaveTitle(/•/);
  return JSON.parse(couplet.read('case.json'));
}

test('shapes are drawn, snapped and edited, each gesture as one step', async ({ couplet }) => {
  const page = await couplet.launch(couplet.write('case.json', JSON.stringify(blank)));
  const hand = await handOn(page);
  await couplet.button('Draw a rectangle').click();
  await hand.drag([0.5, 0.4], [199.6, 80.3], () => expect(page.getByRole('tooltip')).toHaveText('200 × 80 mm'));
  await press(page, 'p');
  await hand.click(60, 0.6);
  await hand.click(80, 0);
  await hand.click(70, 50);
  await press(page, 'Enter m');
  await hand.click(70.5, 49.5);
  await hand.drag([70, 15], [90, 15]);
  await expect(page.getByRole('note')).toContainText('The monitor point moved too.');
  await hand.drag([90, 15], [120, 40], () => press(page, 'Escape'));
  await hand.drag([90, 15], [30, 30]);
  await couplet.menu('undo');
  await press(page, 'c');
  await hand.drag([150, 40], [157, 47]);
  await page.mouse.click(...hand.pixel(150, 40), { button: 'right' });
  await page.getByRole('menuitem', { name: 'Make a hole' }).click();

  const { shapes, monitors } = await saved(couplet);
  expect(shapes).toMatchObject([
    { fill: 'water', origin: [0, 0], size: ['200 mm', '80 mm'] },
    {
      points: [
        ['80 mm', 0],
        ['100 mm', 0],
        ['90 mm', '50 mm'],
      ],
    },
    { fill: 'hole', center: ['150 mm', '40 mm'], radius: '10 mm' },
  ]);
  expect(monitors).toMatchObject([{ at: ['90 mm', '50 mm'], field: 'displacement' }]);

  await hand.move(85, 0);
  await expect(page.getByRole('tooltip')).toHaveText('polygon.edge1 Free edge, by default');
  await hand.click(0, 30);
  await page.keyboard.down('Shift');
  await page.mouse.dblclick(...hand.pixel(85, 25));
  await page.keyboard.up('Shift');
  const properties = page.getByRole('complementary', { name: 'Properties' });
  await expect(properties.getByRole('listitem')).toHaveText(['rectangle.left', 'polygon']);
});

test('the keyboard alone draws and moves, and expressions and conditions survive', async ({ couplet }) => {
  const start = {
    ...blank,
    parameters: { H: '100 mm' },
    materials: { oil: { law: 'newtonian', density: 900, viscosity: 1 } },
    shapes: [{ name: '<b>duct', type: 'rectangle', origin: [0, 0], size: ['200 mm', 'H'], fill: 'oil' }],
    conditions: [{ type: 'flow-rate', on: ['<b>duct.left'], value: 0.001 }],
  };
  const page = await couplet.launch(couplet.write('case.json', JSON.stringify(start)));
  await expect(page.locator('[data-mark=flow-rate]')).toHaveText('0.001 m²/s');
  await press(page, 'r Enter ArrowRight ArrowRight ArrowUp Enter ArrowLeft');
  const hand = await handOn(page);
  await hand.click(30, 30);
  await hand.drag([100, 100], [100, 90]);
  await expect(page.getByRole('note')).toContainText('H - 10 mm');
  await press(page, 'x');
  await hand.move(200, 20);
  await expect(page.getByRole('tooltip')).toHaveText('<b>duct.right Flow rate');

  await couplet.select(/^Flow rate/);
  await page.getByRole('button', { name: /^Pick/ }).click();
  await hand.click(40, 0);
  await couplet.button('Done').click();

  const { shapes, conditions } = await saved(couplet);
  expect(shapes).toMatchObject([
    { size: ['200 mm', 'H - 10 mm'] },
    { origin: ['95 mm', '50 mm'], size: ['10 mm', '5 mm'] },
  ]);
  expect(conditions).toMatchObject([{ on: ['<b>duct.right', '<b>duct.bottom'] }]);
});

test('handles reshape and rotate, and several shapes are copied and deleted together', async ({ couplet }) => {
  const start = {
    ...blank,
    materials: { gel: { law: 'neo-hookean', density: 1000, youngsModulus: 1e5, poissonRatio: 0.4 } },
    shapes: [
      {
        name: 'wedge',
        type: 'polygon',
        points: [
          [0, 0],
          [0.08, 0],
          [0, 0.08],
        ],
        fill: 'gel',
      },
      { name: 'block', type: 'rectangle', origin: [0.14, 0], size: [0.06, 0.04], fill: 'gel' },
    ],
    conditions: [{ type: 'wall', on: ['wedge.edge3'] }],
    monitors: [{ name: 'spot', type: 'point', at: [0.01, 0.01], field: 'stress' }],
  };
  const page = await couplet.launch(couplet.write('case.json', JSON.stringify(start)));
  const hand = await handOn(page);
  await hand.drag([10, 10], [20, 30]);
  await hand.click(20, 15);
  await hand.drag([80, 0], [90, 10]);
  await hand.drag([45, 45], [60, 60]);
  await hand.click(170, 20);
  await page.locator('[data-handle=turn]').hover({ force: true });
  await page.mouse.down();
  await hand.move(140, 50);
  await page.mouse.up();

  await page.keyboard.down('Shift');
  await hand.drag([-8, 90], [110, -8]);
  await page.keyboard.up('Shift');
  await press(page, 'd');
  await expect(page.locator('[data-region]')).toHaveCount(4);
  await press(page, 'Delete');

  expect(await saved(couplet)).toMatchObject({
    shapes: [
      {
        points: [
          [0, 0],
          ['90 mm', '10 mm'],
          ['60 mm', '60 mm'],
          [0, 0.08],
        ],
      },
      { origin: [0.14, 0], rotation: '45 deg' },
    ],
    conditions: [{ on: ['wedge.edge4'] }],
    monitors: [{ at: ['20 mm', '30 mm'] }],
  });
});
