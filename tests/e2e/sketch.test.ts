import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { MAIN_FORM, openWorkbench, PROGRAMS } from './workbench';

let bench;
const middleOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
};
const handle = (name) => bench.page.locator(`.sketch [aria-label="${name}"]`);
const labels = () => bench.page.locator('.sketch .labels text').allTextContents();
const tree = () => bench.page.getByRole('navigation', { name: 'Model tree' }).innerText();

async function start(name) {
  await bench.page.keyboard.press('Control+n');
  await bench.button(name).click();
}

describe.skipIf(!PROGRAMS[MAIN_FORM])('the sketcher', () => {
  beforeAll(async () => (bench = await openWorkbench(MAIN_FORM)));
  afterAll(() => bench?.close());

  it('keeps a load on its edge when a vertex is added, and marks it as lost with the edge', async () => {
    const { page } = bench;
    await bench.button(/^Own outline/).click();
    for (const [index, dx, dy] of [
      [2, 0, -25],
      [0, 0, 25],
    ]) {
      const [x, y] = await middleOf(page.locator('circle.midpoint').nth(index));
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + dx, y + dy, { steps: 2 });
      await page.mouse.up();
    }
    await expect.poll(tree).toMatch(/edge1 \+ edge2[^]*edge4 \+ edge5/);
    await bench.inspect('outline');
    await page.mouse.click(...(await middleOf(handle('Vertex 4'))), { button: 'right' });
    await bench.sees('Problems', /edge4, was lost/);
    for (let edit = 0; edit < 3; edit++) await bench.command('Undo');
    await expect.poll(tree).toMatch(/ymin[^]*ymax/);
    expect(await page.locator('rect.vertex').count()).toBe(4);
  });

  it('draws a bracket with a hole on a blank sheet, supports it, loads it and runs it', async () => {
    const { page } = bench;
    const enter = async (...entries) => {
      for (const entry of entries) {
        await page.locator('.sketch-entry').fill(entry);
        await page.keyboard.press('Enter');
      }
    };
    await start(/^Blank sheet/);
    await enter('0, 0', '@100, 0', '6 cm < 90', '200, 60');
    await page.keyboard.press('a');
    await enter('@0, 80', '40');
    await page.keyboard.press('l');
    await enter('0, 140', '');
    await page.keyboard.press('c');
    await enter('200, 100', '15');
    await bench.type('Hole diameter', '24');
    await handle('Vertex 3').focus();
    await bench.type('Vertex round', '20');
    await expect.poll(labels).toEqual(expect.arrayContaining(['edge1 · 100', 'edge5 · R40', 'hole1  ⌀24']));
    await bench.inspect('sketch');

    const onWall = await middleOf(handle('Edge 7'));
    const [bottom, top] = await Promise.all(['Vertex 1', 'Vertex 7'].map((name) => middleOf(handle(name))));
    expect(onWall[0]).toBeCloseTo((bottom[0] + top[0]) / 2, 0);
    // A zoom holds the view, so that the wall is at the same pixels outside the sketcher.
    await page.mouse.move(...onWall);
    await page.mouse.wheel(0, 1);
    await bench.button('Add constraint').click();
    await bench.type('Name', 'Wall');
    await bench.type('Displacement x', '0');
    await bench.button('Pick On').click();
    await bench.button('Edge').click();
    await page.mouse.click(...onWall);
    await expect.poll(() => bench.field('On').inputValue()).toBe('group:edge7');
    await bench.button('Add load').click();
    await bench.field('On').selectOption('group:hole1');
    await bench.button('Add monitor').click();
    await bench.field('On').selectOption('group:edge7');
    await bench.choose(/^Stage 1/);
    await bench.type('Steps', '2');
    await bench.inspect('bracket');
    await bench.command('Run');
    await bench.sees('Runs', /completed/);
    // The wall bears the whole load of 1 kN.
    const history = readdirSync(bench.home, { recursive: true }).find((file) => file.endsWith('history.csv'));
    const [, , reaction] = readFileSync(join(bench.home, history), 'utf8').trim().split('\n').at(-1).split(',');
    expect(Number(reaction)).toBeCloseTo(1000, 1);
  });
});
