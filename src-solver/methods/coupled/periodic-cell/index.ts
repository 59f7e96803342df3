import { isIsotropicSolid } from '../../../materials/traits';
import { entriesOf, type Conversion } from '../../../model/conversion/conversion';
import { elasticLaw } from '../../../model/conversion/laws';
import { usedMaterials } from '../../../model/material-rules';
import type { ProjectCore } from '../../../model/project-core';
import { checkName, finding, type Findings } from '../../../schema/findings';
import { childOf } from '../../../schema/json';
import { missingMesh } from '../../../schema/rules/shape';
import { defineMethod } from '../../method';
import { checkParticles } from '../checks';
import { saturatedParticles } from '../material';
import { cellParameters, ELIAS, type CellSettings } from '../parameters';
import { contactLaw } from '../recipes';

const PERMEABILITIES = ['method', 'permeabilities'];

function* checkUnloaded({ stages, platens, monitors }: ProjectCore): Findings {
  const [{ type, constraints, loads, stopWhen }] = stages;
  if (stages.length > 1 || type !== 'static' || constraints.length + loads.length > 0 || stopWhen)
    yield finding(
      ['stages'],
      'a periodic cell is loaded by its own unit strains',
      'Leave one static stage, without constraints, loads or a stop rule',
    );
  if (platens?.length) yield finding(['platens'], 'a periodic cell has no surface to bear on', 'Remove them');
  for (const [name, monitor] of Object.entries(monitors)) {
    if (monitor.type !== 'effective')
      yield finding(
        ['monitors', name, 'type'],
        `a periodic cell has no ${monitor.type} monitor`,
        'Use effective, or remove it',
      );
  }
}

function* checkMeshCell(project: ProjectCore, { permeabilities }: CellSettings): Findings {
  const { type } = project.geometry;
  if (!['box', 'rectangle', 'polygon', 'mesh-file', 'picture'].includes(type))
    yield finding(
      ['geometry', 'type'],
      `a ${type} cannot repeat`,
      'Use a box or a rectangle, or an outline, mesh or picture that fills one',
    );
  if (!project.mesh && type !== 'mesh-file' && type !== 'picture') yield missingMesh(project);
  for (const [index, { material }] of permeabilities.entries())
    yield* checkName(material, project.materials, 'material', [...PERMEABILITIES, index, 'material']);
  const asksForFlow = Object.values(project.monitors).some(
    (monitor) => monitor.type === 'effective' && monitor.property === 'permeability',
  );
  for (const [name, material] of usedMaterials(project)) {
    if (!isIsotropicSolid(material))
      yield finding(
        ['materials', name, 'type'],
        `the elements of a cell cannot use ${material.type}`,
        'Use a material with a Young’s modulus, or give method.particles',
      );
    else if ((asksForFlow || permeabilities.length > 0) && !permeabilities.some((entry) => entry.material === name))
      yield finding(
        PERMEABILITIES,
        `"${name}" has no permeability`,
        'Add it; for a tight material, a millionth of the others’',
      );
  }
}

function asPeriodicCell(conversion: Conversion): void {
  const properties = ['youngsModulus', 'poissonRatio'];
  for (const key of ['platens', 'comparisons', 'study']) conversion.set(key, undefined);
  if (conversion.get('aggregates')) conversion.set('aggregates.interfaces', false, 'The grains are bonded perfectly.');
  conversion.set(
    'regions',
    entriesOf(conversion.get('regions')).filter(({ on }) => on !== 'interfaces'),
  );
  conversion.set('stages', [{ type: 'static', control: { type: 'load', steps: 1 } }]);
  conversion.set(
    'monitors',
    Object.fromEntries(properties.map((property) => [property, { type: 'effective', property }])),
    'A cell is loaded by unit strains, so the loading, the gauges and any study are left behind.',
  );
}

export const periodicCell = defineMethod({
  parameters: cellParameters,
  particles: 'cell',
  needsNoMeshSettings: true,
  materials: [saturatedParticles],
  takes: ['effectiveProperties'],
  *check(project, settings) {
    yield* checkUnloaded(project);
    if (project.accuracy.linearSolver)
      yield finding(['accuracy', 'linearSolver'], 'this method has a solver of its own', 'Remove it');
    if (!settings.particles) return yield* checkMeshCell(project, settings);
    yield* checkParticles(project, settings.particles);
    if (project.geometry.type !== 'box') yield finding(['geometry', 'type'], 'a cell of particles is a box', 'Use box');
    if (project.mesh) yield finding(['mesh'], 'a cell of particles makes its own mesh', 'Remove this');
    if (usedMaterials(project).length > 1)
      yield finding(['regions'], 'a cell of particles has one material', 'Keep one region');
    if (settings.permeabilities.length > 0)
      yield finding(PERMEABILITIES, 'particles have the permeability of their material', 'Remove this');
  },
  recipe: {
    standsApart: true,
    convert: asPeriodicCell,
    keepsMaterials: true,
    law: {
      derive: (concrete, discretisation) =>
        (childOf(discretisation.method, 'particles') ? contactLaw : elasticLaw).derive(concrete, discretisation),
    },
  },
  references: [ELIAS],
  load: () => import('./solver'),
});
