/** The workbench's own path from a run folder to what it would draw: host, message, and scene. */
import { linkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { shallowRef } from 'vue';
import { defaultDisplay } from '../../src-renderer/results/display';
import { fieldsNeeded } from '../../src-renderer/results/shown-field';
import { useResultScene } from '../../src-renderer/results/use-result-scene';
import { PALETTES } from '../../src-renderer/viewport/scene';
import { readLabelledMesh } from '../../src-solver/results/labelled-mesh';
import { frameFile } from '../../src-solver/results/run-layout';
import { readFrame, readRun } from '../../src-solver/results/run-reader';
import { fixed, medianOf, newFolder, ROOT, timed, timeProcess } from './measure';

const STEPS = 1000;
/** Electron copies each reply between its processes in this way. */
const sent = (value) => deserialize(serialize(value));

function millionElements() {
  const [folder, file] = [newFolder(), join(newFolder(), 'plate.fissura')];
  const softening = { type: 'exponential', fractureEnergy: 0.1 };
  const project = {
    ...{
      format: 1,
      units: 'N-mm',
      space: { type: 'plane-stress', thickness: 1 },
      geometry: { type: 'rectangle', size: [1000, 500] },
    },
    mesh: { type: 'structured', element: 'tri3', divisions: [1000, 500] },
    materials: {
      concrete: { type: 'isotropic-damage', youngsModulus: 30000, poissonRatio: 0.2, tensileStrength: 3, softening },
    },
    regions: [{ on: 'all', material: 'concrete' }],
    stages: [
      {
        type: 'static',
        constraints: [
          { on: 'xmin', x: 0, y: 0 },
          { on: 'xmax', y: 0.001 },
        ],
        control: { type: 'displacement', steps: 1 },
      },
    ],
  };
  writeFileSync(file, JSON.stringify(project));
  timeProcess(process.execPath, [join(ROOT, 'bin', 'fissura.js'), 'run', file, '--out', folder]);
  for (let step = 2; step <= STEPS; step++) linkSync(frameFile(folder, 1), frameFile(folder, step));
  return folder;
}

export const VIEWING = {
  viewing() {
    const folder = millionElements();
    for (const [field, changes] of [
      ['stress', 40],
      ['displacement', 40],
      ['cracks', STEPS],
    ]) {
      const display = defaultDisplay(field);
      const loaded = shallowRef();
      const scene = useResultScene(
        loaded,
        () => display,
        () => PALETTES.light,
        () => undefined,
      );
      const show = (mesh, step) => {
        loaded.value = { folder, mesh, frame: sent(readFrame(folder, step, fieldsNeeded(display))) };
        return scene.value.surface.cells.length;
      };
      const opening = timed(() => sent(readRun(folder)) && show(sent(readLabelledMesh(folder)), 1));
      const heldMB = () => (
        globalThis.gc(),
        globalThis.gc(),
        Math.round((process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 2 ** 20)
      );
      const before = heldMB();
      const change = medianOf(changes, (_, step) => timed(() => show(loaded.value.mesh, step + 1)));
      console.log(
        `  ${field}, ${opening.value} elements: opens in ${fixed(opening.seconds)} s, a step takes ${fixed(1000 * change.seconds, 0)} ms; ${before} MB before and ${heldMB()} MB after ${changes} steps`,
      );
    }
  },
};
