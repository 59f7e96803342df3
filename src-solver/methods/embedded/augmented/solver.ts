import type { BodyMaterial } from '../../../fem/cracks/formulation';
import { createCrackLaw } from '../../../materials/traction/create';
import { isCuttable } from '../../../materials/traits';
import type { Warn } from '../../../mesh/groups';
import { createBody, meshOfQuadrilaterals } from '../../../model/cut/body';
import { EmbeddedSystem } from '../../../model/cut/system';
import { createTracker } from '../../../model/cut/tracking-settings';
import type { ProjectCore } from '../../../model/project-core';
import { assignMaterials } from '../../../model/regions';
import { thicknessOf } from '../../../schema/specimen';
import type { Solver } from '../../method';
import { AugmentedElements, type Boundary } from './augmented-elements';
import { layInclusions } from './inclusions';
import { PieceGrowth } from './piece-growth';
import { COUPLED_LAWS, type parameters } from './parameters';

/**
 * The internal nodes take no force from the neighbours, so a skew cut passes the stress along the crack on as shear
 * across it. A law that softens both modes together then loses strength in tension to shear that is not there.
 */
function warnOfCoupledLaws({ materials }: ProjectCore, used: BodyMaterial[], warn: Warn): void {
  for (const { name } of new Set(used)) {
    const material = materials[name];
    if (isCuttable(material) && COUPLED_LAWS.includes(material.law.type))
      warn({
        path: ['materials', name, 'law', 'type'],
        problem:
          'an augmented element that is cut at a slant has shear that is not real, which weakens this law, so the peak can be a tenth too low',
        remedy: 'Use exponential or piecewise-linear, or the method xfem',
      });
  }
}

export const solver: Solver<typeof parameters> = {
  discretise: (_, __, context) => meshOfQuadrilaterals(context),
  createSystem(project, settings, mesh, context) {
    const { warn } = context;
    const names = Object.keys(project.materials);
    const codes = assignMaterials(project, mesh, warn).elements;
    const borders = layInclusions(settings.inclusions, names, mesh, codes);
    const body = createBody(project, mesh, codes, ['quad4', 'tri3'], false);
    warnOfCoupledLaws(project, body.materials, warn);
    const bonds = settings.inclusions.map(({ bond }) => bond && createCrackLaw(bond));
    const boundaries = new Map<number, Boundary>();
    for (const [element, { plane, inclusion }] of borders) {
      const inner = body.palette[names.indexOf(settings.inclusions[inclusion].material)];
      boundaries.set(element, { plane, materials: [inner, body.materials[element]], law: bonds[inclusion] });
    }
    const formulation = new AugmentedElements(
      body.bulk,
      (element) => body.materials[element],
      boundaries,
      thicknessOf(project),
    );
    const system = new EmbeddedSystem(project, body, formulation, context, {
      otherLaws: bonds.filter((law) => law !== undefined),
    });
    const tracker = createTracker(system.zone, body, formulation, settings);
    const pieces = new PieceGrowth(system.zone, tracker, boundaries, body.strengthFactors);
    system.zone.starters = [pieces.debond, tracker.grow, pieces.meet, tracker.root];
    if (settings.secondCracks === 'anywhere') system.zone.starters.push(pieces.branch);
    return system;
  },
};
