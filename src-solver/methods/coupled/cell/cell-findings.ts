/** The effective properties of a periodic cell, of particles or of elements, beside their bounds. */
import { ElementGeometry } from '../../../fem/elements/element-geometry';
import { invert } from '../../../math/dense';
import type { Field } from '../../../mesh/field';
import { boundsOfNodes, nodeCount, type Mesh, type PeriodicCell } from '../../../mesh/mesh';
import { periodicNetwork } from '../../../mesh/meshers/network/network';
import { unwrap } from '../../../mesh/meshers/network/periodic-packing';
import type { MethodContext } from '../../../model/context';
import type { ProjectCore } from '../../../model/project-core';
import { assignMaterials } from '../../../model/regions';
import { refuse } from '../../../schema/errors';
import type { Estimate } from '../../../schema/sections/effective-properties';
import { thicknessOf } from '../../../schema/specimen';
import { conductionBounds, elasticBounds, isotropicPart, type Moduli } from '../material/mixture-bounds';
import type { SaturatedMaterial } from '../material/parameters';
import type { CellSettings } from '../parameters';
import { cellKinematics, condense, createCellSystem, solveIntactCell, type CellKinematics } from './cell-design';
import { CellFlow } from './cell-flow';
import { mixtureOf, phasesOfElements } from './cell-phases';
import { solveMeshCell, type CellProblem, type CellSolution } from './mesh-cell';
import { tiePeriodically } from './periodic-ties';
import { meshCaseFields, particleCaseFields, strainAxes } from './unit-cases';

export interface CellFindings {
  volume: number;
  unknowns: number;
  /** Row-major, in Voigt order with engineering shear. */
  stiffness: Float64Array;
  permeability?: Float64Array;
  moduli: Partial<Record<Estimate, Moduli>>;
  permeabilities: Partial<Record<Estimate, number>>;
  /** Of a unit strain, and apart from it of a unit gradient of pressure along x, y, z, x, … in turn. */
  fieldsOf(unit: number): Field[];
}

const meanOfDiagonal = (tensor: Float64Array, size: number): number =>
  tensor.reduce((sum, value, at) => sum + (at % (size + 1) === 0 ? value / size : 0), 0);

/** What a cell's contacts give if they all take these strains, with no particle free to relieve them. */
function unrelaxedStiffness(
  kinematics: CellKinematics,
  material: SaturatedMaterial,
  strains: Float64Array[],
): Float64Array {
  const system = createCellSystem(kinematics, material);
  const stiffness = new Float64Array(36);
  condense(kinematics, system, strains, 0, system.tractions, stiffness);
  return stiffness;
}

/** Reuss's bound. A uniform stress is in equilibrium on a power diagram, and its shear works twice on the contacts. */
function stiffnessUnderUniformStress(kinematics: CellKinematics, material: SaturatedMaterial): Float64Array {
  const reciprocals = { normalModulus: 1 / material.normalModulus, shearCoupling: 1 / material.shearCoupling };
  const tractions = kinematics.projections.map((one, k) => one.map((value) => (k < 3 ? value : 2 * value)));
  const compliance = unrelaxedStiffness(kinematics, { ...material, ...reciprocals, cracking: undefined }, tractions);
  return invert(compliance, 6) as Float64Array;
}

/** `mesh` must be the cell's unwrapped one. */
export function examineParticles(mesh: Mesh, cell: PeriodicCell, material: SaturatedMaterial): CellFindings {
  const unwrapped = unwrap(cell);
  const network = periodicNetwork(cell, unwrapped);
  const kinematics = cellKinematics(cell, network, false, false);
  const intact = solveIntactCell(kinematics, material);
  const system = createCellSystem(kinematics, material);
  const flow = new CellFlow(network, material);
  const permeability = new Float64Array(9);
  flow.solve(new Float64Array(system.lattice.count), permeability);
  return {
    volume: network.volume,
    unknowns: 6 * network.particles + network.flowNodes,
    stiffness: intact.stiffness,
    permeability,
    moduli: {
      reuss: isotropicPart(stiffnessUnderUniformStress(kinematics, material), 3),
      effective: isotropicPart(intact.stiffness, 3),
      voigt: isotropicPart(unrelaxedStiffness(kinematics, material, kinematics.projections), 3),
    },
    permeabilities: {
      ...conductionBounds([1], [material.permeability], 3),
      effective: meanOfDiagonal(permeability, 3),
    },
    fieldsOf: (unit) => particleCaseFields(mesh, unwrapped.particleOf, system, intact, flow, unit),
  };
}

export function examineMesh(
  project: ProjectCore,
  settings: CellSettings,
  mesh: Mesh,
  { warn, backend }: MethodContext,
): CellFindings {
  if (mesh.interfaces.shapes.length > 0)
    refuse(
      [project.aggregates ? 'aggregates' : 'geometry'],
      'a periodic cell takes no interface elements',
      'Set interfaces to false, for a perfect bond',
    );
  const { dimension } = mesh;
  const geometry = new ElementGeometry(mesh, 1, false);
  const periodicity = tiePeriodically(mesh);
  const codes = assignMaterials(project, mesh, warn).elements;
  const { min, max } = boundsOfNodes(mesh.coordinates);
  const axes = [0, 1, 2].slice(0, dimension);
  const volume = axes.reduce((all, axis) => all * (max[axis] - min[axis]), 1);
  const phases = phasesOfElements(project, settings, codes, geometry, volume);

  const solve = (problem: CellProblem): CellSolution => solveMeshCell(geometry, periodicity, volume, problem, backend);
  const slopes = strainAxes(dimension).map(([i, j]): [number, number][] =>
    i === j
      ? [[i, i]]
      : [
          [i, j],
          [j, i],
        ],
  );
  const solid = solve({ block: dimension, slopes, moduliOf: (element) => phases[element].stiffness });
  const flow =
    settings.permeabilities.length > 0
      ? solve({ block: 1, slopes: axes.map((axis) => [[0, axis]]), moduliOf: (element) => phases[element].conduction })
      : undefined;

  const mixture = mixtureOf(phases);
  const fractions = mixture.map(({ share: fraction }) => fraction);
  const moduli = mixture.map(({ stiffness }) => isotropicPart(stiffness, dimension));
  const permeabilities = mixture.map(({ permeability }) => permeability);
  const ratios = project.space.type === 'plane-strain' ? phases.map(({ poissonRatio }) => poissonRatio) : undefined;
  return {
    volume: volume * thicknessOf(project),
    unknowns: (dimension + (flow ? 1 : 0)) * nodeCount(mesh),
    stiffness: solid.effective,
    permeability: flow?.effective,
    moduli: { ...elasticBounds(fractions, moduli, dimension), effective: isotropicPart(solid.effective, dimension) },
    permeabilities: flow
      ? {
          ...conductionBounds(fractions, permeabilities, dimension),
          effective: meanOfDiagonal(flow.effective, dimension),
        }
      : {},
    fieldsOf: (unit) => meshCaseFields(dimension, solid, flow, ratios, unit),
  };
}
