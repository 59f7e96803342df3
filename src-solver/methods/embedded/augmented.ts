import * as z from 'zod';
import type { BodyMaterial } from '../../fem/cracks/formulation';
import { checkLaw } from '../../materials/discrete-rules';
import { createCrackLaw } from '../../materials/traction/create';
import type { Warn } from '../../mesh/groups';
import { checkScope, createBody, meshOfQuadrilaterals } from '../../model/cut/body';
import { EmbeddedSystem } from '../../model/cut/system';
import { createTracker, trackingParameters } from '../../model/cut/tracking-settings';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { checkName, finding } from '../../schema/findings';
import { choice, variant } from '../../schema/parameters';
import { thicknessOf } from '../../schema/specimen';
import type { Method } from '../method';
import { AugmentedElements, type Boundary } from './augmented-elements';
import { inclusionSchema, layInclusions } from './inclusions';
import { PieceGrowth } from './piece-growth';

const parameters = variant(
  'augmented-fem',
  {
    title: 'Augmented finite elements',
    description:
      'A tracked crack splits each plane element into elastic pieces. Cracks may meet, and follow material borders.',
  },
  {
    ...trackingParameters,
    secondCracks: choice(
      ['meeting', 'anywhere'],
      'Second cracks',
      'A cracked element takes a second crack when one arrives from outside, or also when a piece of it is overstressed.',
    ).default('meeting'),
    inclusions: z
      .array(inclusionSchema)
      .meta({ title: 'Inclusions', description: 'Materials whose borders need not follow the mesh.' })
      .default([]),
  },
);

/**
 * The internal nodes take no force from the neighbours, so a skew cut passes the stress along the crack on as shear
 * across it. A law that softens both modes together then loses strength in tension to shear that is not there.
 */
function warnOfCoupledLaws({ materials }: ProjectCore, used: BodyMaterial[], warn: Warn): void {
  for (const { name } of new Set(used)) {
    const material = materials[name];
    if (material.type === 'embedded-crack' && ['equivalent-opening', 'tensile'].includes(material.law.type))
      warn({
        path: ['materials', name, 'law', 'type'],
        problem:
          'an augmented element that is cut at a slant has shear that is not real, which weakens this law, so the peak can be a tenth too low',
        remedy: 'Use exponential or piecewise-linear, or the method xfem',
      });
  }
}

export const augmentedElements: Method<typeof parameters> = {
  parameters,
  *check(project, { inclusions }) {
    for (const [index, { material, bond, shape }] of inclusions.entries()) {
      const path = ['method', 'inclusions', index];
      yield* checkName(material, project.materials, 'material', [...path, 'material']);
      if (bond) yield* checkLaw(bond, [...path, 'bond']);
      if (shape.type === 'half-plane' && shape.from.every((value, axis) => value === shape.to[axis]))
        yield finding([...path, 'shape', 'to'], 'is the same point as from', 'Move it');
    }
    const names = [...project.regions, ...inclusions].map(({ material }) => material);
    yield* checkScope(
      project,
      { solids: false, plasticity: false },
      names.filter((name) => Object.hasOwn(project.materials, name)),
    );
  },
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
