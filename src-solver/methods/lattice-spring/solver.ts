import { buildShape, isPlaneGeometry } from '../../geometry/specimens/specimens';
import { Elasticity } from '../../materials/elasticity';
import type { Warn } from '../../mesh/groups';
import { stressReader } from '../../model/elastic/stress-reader';
import { Body } from '../../model/body';
import type { ReaderFor } from '../../model/monitors/derived-probes';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { brief, refuse } from '../../schema/errors';
import { thicknessOf } from '../../schema/specimen';
import type { Solver } from '../method';
import { cutCracks } from './cracks';
import { latticeOnShape } from './grid';
import { intensityReader } from './intensity';
import { Lattice } from './lattice';
import type { parameters } from './parameters';

function elasticityOf({ materials, space }: ProjectCore, name: string, isClassical: boolean, warn: Warn): Elasticity {
  const material = materials[name];
  if (material.type !== 'elastic') return refuse(['materials', name], 'is not elastic', 'Make it elastic');
  const ratio = !isClassical ? material.poissonRatio : space.type === 'plane-stress' ? 1 / 3 : 1 / 4;
  if (Math.abs(ratio - material.poissonRatio) > 1e-3) {
    const problem = `a classical lattice has ${brief(ratio, 3)} instead`;
    warn({ path: ['materials', name, 'poissonRatio'], problem, remedy: 'Turn off classical' });
  }
  return new Elasticity(material.youngsModulus, ratio, space.type);
}

export const solver: Solver<typeof parameters> = {
  discretise(project, { cellSize, cracks }, context) {
    const { geometry } = project;
    const whole =
      cellSize && isPlaneGeometry(geometry)
        ? latticeOnShape(project, buildShape(geometry), cellSize, context.grains(), context.warn)
        : context.meshShape();
    return { ...cutCracks(whole, cracks), drawnAs: { type: 'springs' } };
  },
  createSystem(project, { classical, strainRecovery }, mesh, { warn }) {
    const names = Object.keys(project.materials);
    const known: Elasticity[] = [];
    const elasticities = Array.from(
      assignMaterials(project, mesh, warn).elements,
      (code) => (known[code] ??= elasticityOf(project, names[code], classical, warn)),
    );
    const lattice = new Lattice(mesh, elasticities, thicknessOf(project), strainRecovery);
    const readerFor: ReaderFor = (monitor, path) => {
      if (monitor.type === 'stress') return stressReader(lattice, project, monitor, path, warn);
      return monitor.type === 'stress-intensity' ? intensityReader(lattice, project, monitor, path, warn) : undefined;
    };
    return new Body({ mesh, elastic: lattice.assemble(), fields: (u) => lattice.fields(u), readerFor });
  },
};
