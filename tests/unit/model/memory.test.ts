import { afterEach, expect, it, vi } from 'vitest';
import { expectMesh } from '../../../src-solver/mesh/meshers/expected-mesh';
import { buildSolid } from '../../../src-solver/geometry/specimens/solids';
import { box, damage, meshOf, plate, point, refusalOf, relativeError, solve } from '../../support/models';

afterEach(() => vi.unstubAllEnvs());

const SLAB = { type: 'rectangle', size: [300, 100] };
const refined = (on, size) => ({ size: 8, refinements: [{ on, size }] });

it.each([
  { mesh: { type: 'triangles', ...refined(point(100, 0), 0.01) } },
  { mesh: { type: 'triangles', ...refined({ type: 'segment', from: [90, 0], to: [120, 100] }, 0.4) } },
  { mesh: { type: 'structured', element: 'tri3', ...refined(box([140, 0], [150, 30]), 1) } },
  { mesh: { type: 'voxels', size: 8 }, space: { type: 'solid', thickness: 40 } },
])('the number of elements is foreseen (%#)', (changes) => {
  const { project, mesh } = meshOf(plate({ geometry: SLAB, ...changes }));
  const { samples } = expectMesh(project, project.mesh, buildSolid(project));
  const expected = samples.reduce((sum, { elements }) => sum + elements, 0);
  expect(relativeError(expected, mesh.elements.shapes.length)).toBeLessThan(0.25);
});

it('a mesh that is too fine is refused with the estimate, the limit and the remedy', () => {
  vi.stubEnv('FISSURA_MEMORY_MB', '2048');
  // 30,000 mm² in equilateral triangles of 0.1 mm.
  expect(refusalOf(() => meshOf(plate({ geometry: SLAB, mesh: { type: 'triangles', size: 0.1 } })))).toMatch(
    /^mesh: the model needs about \d+ GB of memory for its 6,900,000 elements, and .* allows 2 GB. Use larger/,
  );
});

it('nonlocal weights count, but only where that material is', () => {
  vi.stubEnv('FISSURA_MEMORY_MB', '4096');
  const wide = damage({ regularization: { type: 'nonlocal', radius: 90, widthFactor: 1.7 } });
  const document = (on) =>
    plate({
      geometry: SLAB,
      mesh: { type: 'structured', element: 'quad4', size: 2 },
      materials: { ...plate().materials, wide },
      regions: [...plate().regions, { on, material: 'wide' }],
    });
  expect(refusalOf(() => meshOf(document('all')))).toMatch(/^materials.wide.regularization.radius: .*nonlocal weights/);
  expect(solve(document(box([140, 0], [160, 20]))).status).toBe('completed');
});
