import { afterEach, describe, expect, it } from 'vitest';
import { PALETTES } from '../../src-renderer/viewport/scene';
import { isColoured, openWorkbench, PROGRAMS } from '../e2e/workbench';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { bond, damage, elastic, stage } from '../support/models';
import { hasGmsh, listed, mix, SKIPPED_WITHOUT_GMSH, solid } from '../support/solids';

let bench;
afterEach(() => bench?.close());
const open = async (document) =>
  (bench = await openWorkbench('electron', { args: [ROOT, `--project=${writeProject(document)}`] }));

describe.skipIf(!PROGRAMS.electron)('a solid', () => {
  it('shows its crack among the grains once the mortar is hidden', async () => {
    await open(
      solid({
        geometry: { type: 'box', size: [24, 20, 20] },
        mesh: { type: 'voxels', size: 2 },
        ...listed(['x,y,z,r', '12.3,10.2,9.6,6']),
        materials: { grain: elastic(60000), mortar: damage(), bond: bond({ tensileStrength: 1.5 }) },
        regions: [
          { on: 'aggregates', material: 'grain' },
          { on: 'mortar', material: 'mortar' },
          { on: 'interfaces', material: 'bond' },
        ],
        stages: [
          stage(
            [
              { on: 'xmin', x: 0, y: 0, z: 0 },
              { on: 'xmax', x: 0.03, y: 0, z: 0 },
            ],
            { type: 'displacement', steps: 10, stepGrowth: 5 },
          ),
        ],
      }),
    );
    await bench.command('Run');
    await bench.sees('Runs', /completed/);
    const cracked = () => bench.fractionOfPixels('Result view', isColoured);
    await expect.poll(cracked).toBeGreaterThan(0.002);
    const onSkin = await cracked();
    await bench.field('mortar').uncheck();
    await expect.poll(cracked).toBeGreaterThan(onSkin);
    await bench.inspect('crack-among-grains');
  });

  it.skipIf(!hasGmsh)(`is drawn, filled with grains and pores, and meshed by Gmsh${SKIPPED_WITHOUT_GMSH}`, async () => {
    const aggregates = mix({
      shape: 'polyhedra',
      minSize: 7,
      clearance: 1,
      pores: { volumeFraction: 0.01, minSize: 4, maxSize: 5 },
    });
    await open(
      solid({
        geometry: { type: 'cylinder', diameter: 40, height: 50 },
        aggregates,
        mesh: { type: 'tetrahedra', size: 6 },
        stages: [
          stage([
            { on: 'ymin', x: 0, y: 0, z: 0 },
            { on: 'ymax', y: 0.01 },
          ]),
        ],
        monitors: {},
      }),
    );
    const background = parseInt(PALETTES.light.canvas.slice(1, 3), 16);
    const drawn = () => bench.fractionOfPixels('Model view', (red) => red < background - 10);
    await expect.poll(drawn).toBeGreaterThan(0.1);
    const whole = await drawn();
    await bench.inspect('cylinder');
    await bench.command('Place aggregates');
    await bench.sees('Properties', /Pores\s+(0.9|1.0)%/);
    await expect.poll(drawn).toBeLessThan(0.8 * whole);
    await bench.inspect('cylinder-grains');
    await bench.command('Mesh');
    await bench.sees('Properties', /Elements, tet4[^]*Interfaces/);
    await bench.inspect('cylinder-mesh');
  });
});
