import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeMesh } from '../../src-solver/formats/inspect';
import { readMeshFile } from '../../src-solver/formats/mesh-formats';
import { exportProjectMesh } from '../../src-solver/runtime/files/export';
import { Work } from '../../src-solver/runtime/jobs/work';
import { pulled, scratch } from '../unit/formats/helpers';

const { folder } = scratch();
const document = pulled(
  {
    geometry: { type: 'box', size: [70, 70, 70] },
    mesh: { type: 'structured', element: 'hex8', divisions: [100, 100, 100] },
  },
  true,
);

it.each(['msh', 'inp', 'vtu'])('a million bricks survive a .%s file', async (format) => {
  const file = join(folder, `cube.${format}`);
  await Work.on(
    { document, folder },
    () => {},
    (work) => exportProjectMesh(work, file),
  );
  expect(describeMesh(readMeshFile(file), 'mesh')).toMatchObject({
    nodes: 101 ** 3,
    elements: { hex8: 1e6 },
    boundingBox: { max: [70, 70, 70] },
    invertedElements: 0,
    duplicateNodes: 0,
    pieces: 1,
  });
});
