import { decode } from 'fast-png';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { COLOUR_MAPS, toRgb } from '../../src-renderer/viewport/scene';
import { writeProject } from '../support/command';
import { decodeFilm } from '../support/film';
import { ROOT } from '../support/folders';
import { holedPlate, kirsch } from '../support/holed-plate';
import { openWorkbench, PROGRAMS } from './workbench';

const STEPS = 4;
let bench, page, file;

const viewBox = () => page.getByRole('group', { name: 'Result view', exact: true }).boundingBox();
const chart = (name) => page.getByRole('img', { name }).waitFor();
const centreOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

async function plotted() {
  const text = (await bench.download(() => bench.button('CSV').click())).toString();
  const rows = text.trim().split('\n').slice(1);
  return rows.map((row) => row.split(',').slice(-2).map(parseFloat));
}

describe.skipIf(!PROGRAMS.electron)('a plate with a hole', () => {
  beforeAll(async () => {
    file = writeProject(holedPlate('tri6', 0.2, 40, STEPS));
    bench = await openWorkbench('electron', { args: [ROOT, `--project=${file}`] });
    ({ page } = bench);
    await bench.command('Run');
    await bench
      .region('Runs')
      .getByText(/completed/)
      .waitFor();
    await bench.field('Field').selectOption('stress');
    await bench.field('Component').selectOption('xx');
  }, 600_000);
  afterAll(() => bench?.close());

  it.each([true, false])('has Kirsch’s stress along a line dragged over the hole; deformed: %s', async (isDeformed) => {
    await bench.field('Deformed').setChecked(isDeformed);
    await bench.type('Scale of the deformation', '3000');
    // The two rims are marked, so that the line can be dragged through them wherever they are drawn.
    await bench.button('Gauge').click();
    if (isDeformed) await bench.button('Add gauge').click();
    for (const [label, text] of Object.entries({ 'From x': '20', 'From y': '19', 'To x': '20', 'To y': '21' }))
      await bench.type(label, text);
    // The hole narrows across the load by σ d / E.
    await expect.poll(async () => plotted().then((rows) => (rows.at(-1)[0] * 30000) / -2)).toBeCloseTo(1, 1);
    const foot = page.locator('.label circle');
    const [lower, upper] = [centreOf(await foot.first().boundingBox()), centreOf(await foot.last().boundingBox())];
    const diameter = lower[1] - upper[1];

    await bench.button('Along a line').click();
    await page.mouse.move(lower[0], lower[1] + 2 * diameter);
    await page.mouse.down();
    await page.mouse.move(upper[0], upper[1] - 2 * diameter, { steps: 2 });
    await page.mouse.up();
    await chart(/against Distance along the line/);
    const start = Number(await bench.field('From y').inputValue());
    const samples = await plotted();
    const gaps = samples.flatMap(([, stress], index) => (Number.isNaN(stress) ? [index] : []));
    expect(gaps).toHaveLength(1);
    for (const [distance, stress] of [samples[gaps[0] - 1], samples[gaps[0] + 1]]) {
      expect(Math.abs(start + distance - 20)).toBeCloseTo(1, 1);
      expect(Math.abs(stress / kirsch(1) - 1)).toBeLessThan(0.03);
    }
    expect((await page.locator('[data-series] path').getAttribute('d')).match(/M/g)).toHaveLength(2);
    await bench.inspect(`kirsch-${isDeformed ? 'deformed' : 'undeformed'}`);
    await bench.button('Remove the line').click();
  });

  it('marks a point where it was clicked, plots it against a monitor, and keeps it without outdating the run', async () => {
    await bench.field('Deformed').check();
    await bench.button('At a point').click();
    const [x, y] = centreOf(await viewBox()).map((value) => value + 70);
    await page.mouse.click(x, y);
    const [markX, markY] = centreOf(await page.locator('.label circle').boundingBox());
    expect(Math.hypot(markX - x, markY - y)).toBeLessThan(1.5);
    await bench.field('Plot against').selectOption('load');
    await chart('Stress, xx (MPa) against load (N)');
    const rows = await plotted();
    expect(rows).toHaveLength(STEPS + 1);
    for (const [load, stress] of rows) expect(stress).toBeCloseTo(load / 40, 1);

    await bench.command('Save');
    await expect
      .poll(() => Object.keys(JSON.parse(readFileSync(file, 'utf8')).probes ?? {}))
      .toEqual(['Gauge 1', 'Point 1']);
    await bench.show('Model');
    await bench.show('Results');
    await chart('Stress, xx (MPa) against load (N)');
    expect(await bench.region('Runs').innerText()).not.toMatch(/Model changed/);
  });

  it('saves a picture that equals the screen, with its legend, axes, scale bar and labels', async () => {
    await page.locator('.label circle').waitFor();
    const clip = await viewBox();
    const picture = decode(await bench.savePicture('Save picture'));
    const screen = decode(await page.screenshot({ clip }));
    expect([picture.width, picture.height]).toEqual([Math.round(clip.width), Math.round(clip.height)]);
    /** How much darker than white a part of an image is. */
    function ink({ data, width, channels }, [left, top, across, down]) {
      let sum = 0;
      for (let y = top; y < top + down; y++)
        for (let x = left; x < left + across; x++) sum += 255 - data[channels * (y * width + x) + 1];
      return sum;
    }
    const { width, height } = picture;
    const label = await page.locator('.label text').boundingBox();
    const parts = {
      legend: [0, 0, 430, 70],
      axes: [0, height - 55, 60, 50],
      scale: [70, height - 35, 110, 30],
      label: [label.x - clip.x, label.y - clip.y, label.width, label.height].map(Math.round),
      body: [0, 80, width - 1, height - 140],
    };
    for (const [name, part] of Object.entries(parts))
      expect(Math.abs(ink(picture, part) / ink(screen, part) - 1), name).toBeLessThan(name === 'body' ? 0.02 : 0.25);
  });

  it('makes a film of exactly its steps, in order and at the chosen size', async () => {
    await bench.button('Curve').click();
    await bench.field('Deformed').uncheck();
    await bench.type('Minimum', '0');
    await bench.type('Maximum', '1');
    await bench.field('Step').fill('2');
    const film = await bench.savePicture('Save animation', { Width: 400, Height: 240 });
    const frames = await decodeFilm(page, film, [235, 160]);
    const distanceTo = (colour, step) =>
      Math.hypot(...toRgb(COLOUR_MAPS.plasma(step / STEPS)).map((share, channel) => 255 * share - colour[channel]));
    const steps = [...Array(STEPS + 1).keys()];
    const shown = frames.map(({ colour }) => steps.find((step) => distanceTo(colour, step) < 30));
    expect(shown).toEqual(steps);
    expect(frames[0].size).toEqual([400, 240]);
    expect(await bench.field('Step').inputValue()).toBe('2');
  });

  it('links two views in field and range, and saves them as one picture', async () => {
    await bench.type('Minimum', '2');
    await page.getByText('Minimum must be less than Maximum.').waitFor();
    await bench.button('Two views').click();
    await bench.field('Link field').check();
    await bench.field('Link range').check();
    await bench.field('Component').selectOption('yy');
    await bench.type('Minimum', '-2');
    await expect.poll(() => page.getByRole('img', { name: /^Stress, yy \(MPa\) from -2 to/ }).count()).toBe(2);
    const { data, width, channels } = decode(await bench.savePicture('Save picture', { Width: 1000, Height: 500 }));
    const greenAt = (x) => data[channels * (330 * width + x) + 1];
    expect([width, greenAt(300) < 240, Math.abs(greenAt(300) - greenAt(800)) < 4]).toEqual([1000, true, true]);
    await bench.inspect('linked-views');
  });
});
