import { outlineOfSection } from '../../src-solver/geometry/aggregates/mesostructure';
import { semiAxesOf } from '../../src-solver/geometry/ellipsoid';
import { projectSchema } from '../../src-solver/project/schema';
import { buildAggregates } from '../../src-solver/runtime/building/meshing';
import { buildMesh, quietContext } from '../../src-solver/runtime/building/model';
import { fixed, medianOf, timed } from './measure';
import { gmsh } from './peers';
import { compare } from './solving';

const projectWith = (parts) =>
  projectSchema().parse({
    ...{ format: 1, units: 'N-mm', space: { type: 'plane-stress', thickness: 1 } },
    ...{
      materials: {},
      regions: [{ on: 'all', material: 'any' }],
      stages: [{ type: 'static', control: { type: 'load', steps: 1 } }],
    },
    ...parts,
  });

/** The stand-in for the grading of Eckardt's packing example: per cent of the cube's volume below each sieve. */
const BELOW = { 0.5: 0, 1: 4, 2: 8.5, 4: 14.5, 8: 24, 16: 43, 32: 62 };

export const PREPARING = {
  placing() {
    const sieves = Object.entries(BELOW).map(([size, fraction]) => ({
      size: Number(size),
      passing: (100 * fraction) / 62,
    }));
    const aggregates = {
      grading: { type: 'sieve', sieves },
      volumeFraction: 0.62,
      minSize: 0.5,
      elongation: 3,
      clearance: 0,
    };
    for (const side of [63, 100, 126]) {
      const project = projectWith({ geometry: { type: 'box', size: [side, side, side] }, aggregates });
      const { value, seconds } = medianOf(3, () =>
        timed(() => buildAggregates(project, quietContext()).grains.length / 15),
      );
      console.log(`  ${value} ellipsoids: ${fixed(seconds)} s, ${fixed((1e6 * seconds) / value, 1)} µs each`);
    }
  },

  meshing() {
    const [side, size] = [560, 1.17];
    const aggregates = {
      shape: 'ellipses',
      grading: { type: 'fuller', maxSize: 8 },
      minSize: 2.4,
      volumeFraction: 0.7,
      interfaces: false,
    };
    const project = projectWith({
      geometry: { type: 'rectangle', size: [side, side] },
      aggregates,
      mesh: { type: 'triangles', size, aggregateSize: size },
    });
    const grains = buildAggregates(project, quietContext());
    const own = medianOf(3, () => timed(() => buildMesh(project, quietContext(), grains).elements.shapes.length));
    console.log(`  ${grains.sections.length} grains, ${own.value} triangles: ${fixed(own.seconds)} s`);
    const outlines = grains.sections.map((section) =>
      outlineOfSection(section, Math.max(12, Math.ceil((2 * Math.PI * semiAxesOf(section.ellipse)[0]) / size))),
    );
    compare('Gmsh', gmsh(side, outlines, size), own);
  },
};
