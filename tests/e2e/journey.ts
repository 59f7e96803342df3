/** From an empty window to a saved, reopened result, in either form of the workbench. */
import { decode } from 'fast-png';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { VIEW_MARGINS } from '../../src-renderer/results/legend';
import { PALETTES } from '../../src-renderer/viewport/scene';
import { scratchFolder } from '../support/folders';
import { isColour, isColoured, openWorkbench, PROGRAMS } from './workbench';

const HOSTILE_NAME = '<img src=x onerror=alert(1)>';

export function journey(form) {
  const step = it.skipIf(!PROGRAMS[form]);
  const file = join(scratchFolder(), 'my béam.fissura');
  const saved = () => JSON.parse(readFileSync(file, 'utf8'));
  let bench, page, peak;
  beforeAll(async () => PROGRAMS[form] && ({ page } = bench = await openWorkbench(form)));
  afterAll(() => bench?.close());

  step('starts a project from a template, and draws it', async () => {
    await bench.button(/^Three-point bending/).waitFor();
    await bench.inspect('start');
    await bench.button(/^Three-point bending/).click();
    await expect.poll(() => bench.fractionOfPixels('Model view', isColour(PALETTES.light.body))).toBeGreaterThan(0.08);
    expect(await page.locator('g.support path').count()).toBe(3);
    await bench.inspect('specimen');
  });

  step('keeps the page from the system', async () => {
    expect(await page.evaluate(() => [typeof globalThis.require, typeof globalThis.process])).toEqual([
      'undefined',
      'undefined',
    ]);
    if (form === 'browser') return;
    const preferences = await bench.app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await page.evaluate(() => globalThis.fissura.call('readRun', { folder: 7 }))).toEqual({
      error: expect.stringMatching(/malformed/),
    });
  });

  step('takes units and decimal commas, and shows errors and warnings in place', async () => {
    await bench.type('Notch depth', '12 cm');
    await bench.sees('Properties', /120 does not fit the depth/);
    await bench.type('Notch depth', '40');
    await bench.choose(/^concrete/);
    await bench.type('Young’s modulus', '30 MPa');
    await bench.sees('Properties', /30 MPa is outside the usual/);
    await bench.inspect('material');
    await bench.type('Young’s modulus', '32 GPa');
    expect(await bench.field('Young’s modulus').inputValue()).toBe('32');
    await bench.type('Poisson’s ratio', '0,18');
    expect(await bench.field('Poisson’s ratio').inputValue()).toBe('0.18');
  });

  step('undoes and redoes', async () => {
    await page.keyboard.press('Control+z');
    await expect.poll(() => bench.field('Poisson’s ratio').inputValue()).toBe('');
    await bench.command('Undo');
    await expect.poll(() => bench.field('Young’s modulus').inputValue()).toBe('30');
    await page.keyboard.press('Control+Shift+z');
    await expect.poll(() => bench.field('Young’s modulus').inputValue()).toBe('32');
  });

  step('shows a typed name as text, and follows it', async () => {
    await bench.type('Name', HOSTILE_NAME);
    expect(await page.getByRole('navigation', { name: 'Model tree' }).getByText(HOSTILE_NAME).count()).toBe(2);
    expect(await page.locator('img[src="x"]').count()).toBe(0);
    await bench.command('Undo');
  });

  step('picks an edge in the viewport', async () => {
    await bench.button('Add monitor').click();
    await bench.button('Pick On').click();
    await bench.button('Edge').click();
    const view = await page.getByRole('group', { name: 'Model view' }).boundingBox();
    // The beam fills 74% of the view's width, so this is its right end.
    await page.mouse.click(view.x + 0.87 * view.width, view.y + view.height / 2);
    await expect.poll(() => bench.field('On').inputValue()).toBe('group:xmax');
    await bench.button('Remove').click();
  });

  step('places aggregates, meshes and checks', async () => {
    await bench.choose(/^Aggregates/);
    await bench.button('Add aggregates').click();
    await bench.type('Smallest grain', '4');
    await bench.command('Place aggregates');
    await bench.sees('Properties', /\d+ grains/);
    expect(await page.locator('[data-series="Placed"]').count()).toBe(1);
    await bench.choose(/^Mesh/);
    await bench.field('Element size').first().fill('5');
    await bench.command('Check');
    await bench.sees('Problems', /Ready to run: [\d,]+ unknowns/);
    await bench.field('Show the worst elements').check();
    await expect.poll(() => bench.fractionOfPixels('Model view', isColour(PALETTES.light.mark))).toBeGreaterThan(0);
    await bench.inspect('mesh');
    await bench.choose(/^Stage 1/);
    await bench.type('Steps', '400');
  });

  step('runs, pauses, stops and resumes', async () => {
    await bench.runAndPause();
    await bench.command('Stop');
    await bench.sees('Runs', /stopped[^]*Stopped on request/);
    const stepsDone = async () => Number(/of (\d+)/.exec(await page.getByText(/^Step \d+ of/).innerText())[1]);
    const atStop = await stepsDone();
    await bench.button('Resume').click();
    await bench.sees('Runs', /completed/);
    expect(await stepsDone()).toBeGreaterThan(atStop);
  });

  step('reads the results', async () => {
    peak = await bench.peakLoad();
    // Beam theory on the ligament: 6 M / (b h²), with M = P × 400 / 4 and h = 60.
    const strength = Number((await bench.sees('Figures', /Nominal strength\s+([\d.]+)/))[1]);
    expect(strength).toBeCloseTo((6 * 100 * peak) / (100 * 60 ** 2), 2);
    // Between the bond's strength and three times the mortar's, which is the plastic limit in bending.
    expect(strength).toBeGreaterThan(2.3);
    expect(strength).toBeLessThan(3 * 3.48);
    await expect.poll(() => bench.fractionOfPixels('Result view', isColoured)).toBeGreaterThan(0.005);

    await bench.field('Step').fill('1');
    await bench.field('Field').selectOption('stress');
    await bench.field('Component').selectOption('xx');
    await page.getByRole('img', { name: /Stress, xx \(MPa\).*step 1,/ }).waitFor();
    await expect.poll(() => bench.fractionOfPixels('Result view', isColoured)).toBeGreaterThan(0.08);

    // Across the depth at a quarter of the span, the elastic stress is beam theory's straight line.
    const load = Number(
      (await bench.download(() => bench.button('CSV').click())).toString().split('\n')[2].split(',')[2],
    );
    await bench.field('Deformed').uncheck();
    await bench.button('Along a line').click();
    const view = await page.getByRole('group', { name: 'Result view' }).boundingBox();
    const perMillimetre = (0.74 * view.width) / 440;
    const [x, y] = [
      view.x + view.width / 2 + 100 * perMillimetre,
      view.y + (view.height + VIEW_MARGINS[0] - VIEW_MARGINS[1]) / 2,
    ];
    await page.mouse.move(x, y - 60 * perMillimetre);
    await page.mouse.down();
    await page.mouse.move(x, y + 60 * perMillimetre, { steps: 3 });
    await page.mouse.up();
    await page.getByRole('img', { name: /against Distance along the line/ }).waitFor();
    const rows = (await bench.download(() => bench.button('CSV').click())).toString().trim().split('\n').slice(1);
    const samples = rows.map((row) => row.split(',').slice(-2).map(Number));
    const middle = (samples[0][0] + samples.at(-1)[0]) / 2;
    const moment = samples
      .slice(1)
      .reduce((sum, [depth, stress], at) => sum + 100 * stress * (depth - middle) * (depth - samples[at][0]), 0);
    expect(moment / ((load / 2) * 100)).toBeCloseTo(1, 1);
    await page.mouse.move(x, y + 10);
    await page.getByText(/^at \(/).waitFor();
    await bench.inspect('line');

    await bench.button('At a point').click();
    await page.mouse.click(x, y - 40 * perMillimetre);
    await page.getByRole('img', { name: 'Stress, xx (MPa) against Step' }).waitFor();
    await bench.button('Energy').click();
    expect((await bench.download(() => bench.button('SVG').click())).toString()).toMatch(/^<svg[^]*Dissipated/);
    expect(decode(await bench.savePicture('Save picture')).width).toBe(Math.round(view.width));
    await bench.button('Last step').click();
    await bench.button('Two views').click();
    await bench.command('Light or Dark');
    await expect
      .poll(() => bench.fractionOfPixels('Second result view', isColour(PALETTES.dark.canvas)))
      .toBeGreaterThan(0.5);
    await bench.inspect('two-views-dark');
    await bench.command('Light or Dark');
  });

  step('saves the project with its run, and does not overwrite a change on disk unasked', async () => {
    await bench.withFile(file, () => bench.command('Save'));
    await expect.poll(() => existsSync(join(file, '..', 'my béam.runs', '001', 'summary.json'))).toBe(true);
    expect(saved()).toMatchObject({ geometry: { notchDepth: 40 }, materials: { concrete: { youngsModulus: 32000 } } });

    await bench.show('Model');
    await bench.choose(/^Specimen/);
    await bench.type('Notch depth', '45');
    appendFileSync(file, '// changed elsewhere\n');
    await bench.command('Save');
    await page
      .getByRole('dialog')
      .getByText(/changed by another program/)
      .waitFor();
    await bench.inspect('dialog');
    await bench.button('Overwrite').click();
    await expect.poll(() => readFileSync(file, 'utf8')).toMatch(/"notchDepth": 45/);
  });

  step('asks before dropping edits, and reopens with the earlier run marked', async () => {
    await bench.type('Notch depth', '50');
    await bench.command('New or Example');
    await bench.button(/my béam\.fissura/).click();
    await bench.button('Don’t save').click();
    await expect.poll(() => bench.field('Notch depth').inputValue()).toBe('45');
    await bench.show('Results');
    await bench.sees('Runs', /completed[^]*Model changed since/);
    expect(await bench.peakLoad()).toBe(peak);
    expect(bench.errors).toEqual([]);
  });
}
