/** Every kind of import and export, in either form of the workbench. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readZip } from '../../src-solver/formats/zip-reader';
import { scratch } from '../unit/formats/helpers';
import { bondedDeck, dxf, dxfRectangle, greyPng } from '../unit/formats/samples';
import { openWorkbench, PROGRAMS } from './workbench';

const MACHINE_EXPORT = [
  'Prüfer;Kh\n\nSpitzenwerte\nWeg;Kraft\nµm;kN\n-8;-4,1\n-30;-0,4\n\nMessung\nZeit;Weg;Kraft;Kraft min;Kraft max\ns;µm;kN;kN;kN\n',
  '0;0;0;0;0\n1;-4;-2,5;-2,1;-2,9\n2;-8;-4,1;-3,6;-4,7\n3;-14;-2,2;-1,6;-2,9\n4;-22;-0,9;-0,5;-1,4\n5;-30;-0,4;nan;-0,8\n',
].join('');

export async function takeFilesInAndOut(form, context) {
  context.skip(!PROGRAMS[form], `there is no ${form} to drive`);
  const { folder, put } = scratch();
  const bench = await openWorkbench(form);
  context.onTestFinished(() => bench.close());
  const { page } = bench;
  const dialog = page.getByRole('dialog');
  const says = (pattern) => expect.poll(() => dialog.innerText()).toMatch(pattern);
  const press = (name) => bench.button(name, dialog).click();
  const pick = (label, option) => dialog.getByLabel(label, { exact: true }).selectOption(option);
  const importFile = (file) => bench.withFile(file, () => page.keyboard.press('Control+i'));
  const wrote = (file) => page.getByText(`Wrote ${file}.`).waitFor();
  async function menu(id, label) {
    if (bench.app)
      return bench.app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);
    await bench.button('Menu').click();
    await bench.button(label).click();
  }
  async function drop(name, bytes) {
    const dataTransfer = await page.evaluateHandle(
      ([name, values]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(values)], name));
        return transfer;
      },
      [name, [...bytes]],
    );
    await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  }

  await bench.button('Import a specimen…').waitFor();
  const faulty = `${bondedDeck().split('*Element, type=COH')[0].replace('2, 5, 6, 7, 8', '2, 8, 7, 6, 5')}*Tie, name=t\n`;
  await importFile(put('faulty.inp', faulty));
  await says(
    /Nodes\s+8[^]*\(0, 0, 0\) to \(1, 2, 0\)[^]*Inverted elements: 1[^]*Duplicate nodes: 2[^]*in 2 parts[^]*Skipped: \*TIE/,
  );
  expect(await bench.button('New project', dialog).isDisabled()).toBe(true);
  await pick('Length unit of the file', 'in');
  await says(/25.4 × 50.8 mm/);
  await bench.inspect('import-mesh');
  await press('Cancel');

  const pixels = (at) => Array.from({ length: 40 }, (_, index) => at(index));
  await drop(
    'section.png',
    greyPng(pixels((y) => pixels((x) => (Math.hypot((x % 20) - 9, (y % 20) - 10) < 7 ? 200 : 60)))),
  );
  await says(/40 × 40/);
  await bench.type('Pixel size', '500 µm');
  await says(/20 × 20 mm/);
  await press('New project');
  await bench.choose(/^Mesh/);
  await bench.sees('Properties', /1,600/);
  await bench.choose(/^Specimen/);
  await bench.inspect('import-picture');

  await importFile(
    put(
      'plate.dxf',
      dxf([dxfRectangle(2, 2), 'CIRCLE 8 bore 10 1 20 1 40 0.3', 'LINE 8 axis 10 1 20 -1 11 1 21 3'], [], 5),
    ),
  );
  await says(/on layer "axis" without meeting another/);
  await dialog.getByRole('checkbox', { name: 'axis' }).uncheck();
  await says(/Holes\s+1[^]*20 × 20 mm/);
  await bench.inspect('import-drawing');
  await press('Replace the specimen');
  await bench.choose(/^Mesh/);
  await bench.sees('Properties', /Sharpest corner/);
  await bench.type('Element size', '2');
  await expect.poll(() => bench.button('Mesh', page.getByRole('banner')).isEnabled()).toBe(true);
  await bench.command('Run');
  await bench.sees('Runs', /completed/);

  await drop('Probe 2.dat', Buffer.from(MACHINE_EXPORT, 'latin1'));
  await says(/Kraft max/);
  const vertical = dialog.getByRole('group', { name: 'Vertical' });
  expect([
    await vertical.getByLabel('Unit').inputValue(),
    await vertical.getByLabel('Flip the sign').isChecked(),
  ]).toEqual(['kN', true]);
  await bench.inspect('import-curve');
  await press('Import');
  await page.locator('[data-series="Probe 2, band"] path').waitFor();
  const chart = (await bench.download(() => bench.button('CSV').click())).toString();
  expect(chart).toMatch(/^Probe 2,0.008,4100,$/m);
  expect(chart).toMatch(/^"Probe 2, band",0.008,4700,3600$/m);
  await bench.inspect('test-curve');

  await page.keyboard.press('Control+e');
  await bench.withFile(join(folder, 'plate.pvd'), () => press('All steps (.pvd)'));
  await wrote(join(folder, 'plate.pvd'));
  expect(existsSync(join(folder, 'plate', 'plate_00001.vtu'))).toBe(true);

  await importFile(put('sieves.csv', 'Sieb [mm];Durchgang [%]\n1;30\n2;52,5\n4;80\n5;100\n'));
  await dialog.getByRole('img', { name: 'Sieve curve' }).waitFor();
  await bench.inspect('import-sieves');
  await press('Import');
  await bench.sees('Properties', /Sieves/i);
  await importFile(put('grains.csv', 'x,y,diameter\n4,4,5\n16,15,6\n'));
  await pick('Length unit of the file', 'mm');
  await says(/2 grains, of sieve sizes from 5 to 6 mm/);
  await press('Import');
  await bench.choose(/^Mesh/);
  await bench.sees('Properties', /Interfaces/);
  await bench.choose(/^Probe 2/);
  await bench.inspect('listed-grains');

  const archive = join(folder, 'plate.zip');
  await menu('saveArchive', 'Save as an Archive…');
  await bench.withFile(archive, () => press('With runs'));
  await wrote(archive);
  expect(readZip(readFileSync(archive), archive).map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      'section.fissura',
      'inputs/plate.dxf',
      'inputs/comparisons/1/Probe 2.dat',
      'section.runs/001/history.csv',
    ]),
  );
  const openFile = () => page.getByRole('banner').getByRole('heading').getAttribute('title');
  const original = await openFile();
  await bench.withFile(archive, () => menu('openArchive', 'Open an Archive…'));
  await press('Don’t save');
  await expect.poll(openFile).not.toBe(original);
  await bench.show(/^Results/);
  await page.locator('[data-series="Probe 2"] path').waitFor();
  expect(bench.errors).toEqual([]);
}
