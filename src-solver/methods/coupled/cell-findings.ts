/** The effective properties of a periodic cell, of particles or of elements, with the fields of its unit cases. */
import { cellFields } from '../../analysis/cell-fields';
import type { Field } from '../../analysis/system';
import type { MethodContext } from '../../bodies/context';
import { assignMaterials } from '../../bodies/regions';
import { ElementGeometry } from '../../fem/element-geometry';
import { tiePeriodically } from '../../fem/periodic-ties';
import { Elasticity } from '../../materials/elasticity';
import { conductionBounds, elasticBounds, isotropicPart, type Moduli } from '../../materials/mixture-bounds';
import { invert } from '../../math/dense';
import { addScaled } from '../../math/vectors';
import { boundsOfNodes, nodeCount, type Mesh, type PeriodicCell } from '../../mesh/mesh';
import { periodicNetwork } from '../../mesh/network/network';
import { unwrap } from '../../mesh/network/periodic-packing';
import { thicknessOf, type ProjectCore } from '../../project/core';
import { refuse } from '../../project/errors';
import type { SaturatedMaterial } from '../../project/sections/coupled-materials';
import type { Estimate } from '../../project/sections/effective-properties';
import { cellKinematics, condense, createCellSystem, solveIntactCell } from './cell-design';
import { CellFlow } from './cell-flow';
import { solveMeshCell, type CellProblem, type CellSolution } from './mesh-cell';
import { contactValues, fluxesOf, TENSOR_AXES } from './network-fields';
import type { CellSettings } from './parameters';

/** The strain of the cases that are drawn. */
export const SHOWN_STRAIN = 1e-4;
/** Elements that leave less than this share of the box have no pores between them. */
const NO_PORES = 1e-9;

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

/** The strains of a model, as pairs of axes. */
export const strainAxes = (dimension: number): readonly (readonly [number, number])[] =>
  TENSOR_AXES.filter(([, j]) => j < dimension);

const meanOfDiagonal = (tensor: Float64Array, size: number): number =>
  tensor.reduce((sum, value, at) => sum + (at % (size + 1) === 0 ? value / size : 0), 0);

/** Per mean gradient of pressure, so that they do not depend on the fluid. */
function headField(values: Float32Array): Field {
  return {
    name: 'head',
    title: 'Pressure per mean gradient',
    quantity: 'length',
    location: 'node',
    components: 1,
    values,
  };
}

function seepageField(values: Float32Array): Field {
  const title = 'Flux × viscosity per mean gradient';
  return { name: 'seepage', title, quantity: 'area', location: 'element', components: 3, values };
}

/** `mesh` must be the cell's unwrapped one. */
export function examineParticles(mesh: Mesh, cell: PeriodicCell, material: SaturatedMaterial): CellFindings {
  const unwrapped = unwrap(cell);
  const network = periodicNetwork(cell, unwrapped);
  const kinematics = cellKinematics(cell, network, false, false);
  const { stiffness, modes, contactStrains } = solveIntactCell(kinematics, material);
  const system = createCellSystem(kinematics, material);
  const { normalModulus, shearCoupling } = material;
  const [upper, work] = [new Float64Array(36), system.tractions];
  condense(kinematics, system, kinematics.projections, 0, work, upper);
  // A uniform stress is in equilibrium on a power diagram. Its shear components work twice on the contacts.
  const reciprocal = {
    ...material,
    normalModulus: 1 / normalModulus,
    shearCoupling: 1 / shearCoupling,
    cracking: undefined,
  };
  const [compliance, uniform] = [
    new Float64Array(36),
    kinematics.projections.map((one, k) => one.map((value) => (k < 3 ? value : 2 * value))),
  ];
  condense(kinematics, createCellSystem(kinematics, reciprocal), uniform, 0, work, compliance);
  const [flow, permeability] = [new CellFlow(network, material), new Float64Array(9)];
  flow.solve(new Float64Array(system.lattice.count), permeability);

  const fieldsOf = (unit: number): Field[] => {
    const axis = unit % 3;
    const u = new Float64Array(6 * nodeCount(mesh));
    system.lattice.strains.fill(0);
    const [i, j] = TENSOR_AXES[unit];
    addScaled(system.lattice.strains, SHOWN_STRAIN, contactStrains[unit]);
    unwrapped.particleOf.forEach((particle, node) => {
      for (let k = 0; k < 6; k++)
        u[6 * node + k] = (SHOWN_STRAIN * modes[unit][6 * particle + k]) / (k < 3 ? 1 : system.turnLength);
      u[6 * node + i] += (SHOWN_STRAIN * mesh.coordinates[3 * node + j]) / 2;
      u[6 * node + j] += (SHOWN_STRAIN * mesh.coordinates[3 * node + i]) / 2;
    });
    const solid = cellFields(mesh, u, (node, about) => u[6 * node + 3 + about], contactValues(system.lattice)).slice(
      0,
      3,
    );
    const gradient = [0, 1, 2].map((other) => Number(other === axis));
    const fluxes = fluxesOf(flow.conduits, flow.fluctuations[axis], 1, gradient);
    return [...solid, seepageField(fluxes)];
  };
  return {
    volume: network.volume,
    unknowns: 6 * network.particles + network.flowNodes,
    stiffness,
    permeability,
    moduli: {
      reuss: isotropicPart(invert(compliance, 6) as Float64Array, 3),
      effective: isotropicPart(stiffness, 3),
      voigt: isotropicPart(upper, 3),
    },
    permeabilities: {
      ...conductionBounds([1], [material.permeability], 3),
      effective: meanOfDiagonal(permeability, 3),
    },
    fieldsOf,
  };
}

interface Phase {
  share: number;
  elasticity: Elasticity;
  stiffness: Float64Array;
  permeability: number;
  conduction: Float64Array;
}

function stiffnessOf({ lambda, shearModulus, dimension }: Elasticity): Float64Array {
  const size = strainAxes(dimension).length;
  return new Float64Array(size * size).map((_, at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    return Math.max(i, j) < dimension ? lambda + (i === j ? 2 * shearModulus : 0) : Number(i === j) * shearModulus;
  });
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
  const [geometry, periodicity, codes] = [
    new ElementGeometry(mesh, 1, false),
    tiePeriodically(mesh),
    assignMaterials(project, mesh, warn).elements,
  ];
  const { min, max } = boundsOfNodes(mesh.coordinates);
  const axes = [0, 1, 2].slice(0, dimension);
  const volume = axes.reduce((all, axis) => all * (max[axis] - min[axis]), 1);
  const phases = new Map(
    [...new Set(codes)].map((code): [number, Phase] => {
      const [name, material] = Object.entries(project.materials)[code];
      if (!('youngsModulus' in material) || material.type === 'ldpm') throw new Error(`${name} has not been checked`);
      const elasticity = new Elasticity(material.youngsModulus, material.poissonRatio, project.space.type);
      const permeability = settings.permeabilities.findLast((entry) => entry.material === name)?.value ?? 0;
      const conduction = new Float64Array(dimension ** 2).map((_, at) =>
        at % (dimension + 1) === 0 ? permeability : 0,
      );
      return [code, { share: 0, elasticity, stiffness: stiffnessOf(elasticity), permeability, conduction }];
    }),
  );
  const phaseOf = (element: number): Phase => phases.get(codes[element]) as Phase;
  codes.forEach((_, element) => {
    for (let point = 0; point < geometry.pointCounts[element]; point++)
      phaseOf(element).share += geometry.volumes[geometry.volumeStart[element] + point] / volume;
  });
  const list = [...phases.values()];
  const pores = 1 - list.reduce((sum, { share }) => sum + share, 0);
  const withPores = <T>(values: T[], own: T): T[] => (pores > NO_PORES ? [...values, own] : values);
  const shares = withPores(
    list.map(({ share }) => share),
    pores,
  );

  const solve = (problem: CellProblem): CellSolution => solveMeshCell(geometry, periodicity, volume, problem, backend);
  const strains = strainAxes(dimension);
  const slopes = strains.map(([i, j]): [number, number][] =>
    i === j
      ? [[i, i]]
      : [
          [i, j],
          [j, i],
        ],
  );
  const solid = solve({ block: dimension, slopes, moduliOf: (element) => phaseOf(element).stiffness });
  const flow =
    settings.permeabilities.length > 0
      ? solve({ block: 1, slopes: axes.map((axis) => [[0, axis]]), moduliOf: (element) => phaseOf(element).conduction })
      : undefined;

  /** Spreads each item's numbers over the given places among `width`. */
  const widen = (
    values: Float64Array,
    count: number,
    places: number[],
    width: number,
    factor: number,
  ): Float32Array => {
    const wide = new Float32Array(width * count);
    values.forEach(
      (value, at) => (wide[width * Math.floor(at / places.length) + places[at % places.length]] = factor * value),
    );
    return wide;
  };
  const fieldsOf = (unit: number): Field[] => {
    const [strained, seeping] = [solid.cases[unit], flow?.cases[unit % dimension]];
    const displacement = widen(strained.nodal, nodeCount(mesh), axes, 3, SHOWN_STRAIN);
    const stress = widen(
      strained.stresses,
      codes.length,
      dimension === 3 ? [0, 1, 2, 3, 4, 5] : [0, 1, 5],
      6,
      SHOWN_STRAIN,
    );
    if (project.space.type === 'plane-strain')
      codes.forEach(
        (_, at) => (stress[6 * at + 2] = phaseOf(at).elasticity.poissonRatio * (stress[6 * at] + stress[6 * at + 1])),
      );
    return [
      {
        name: 'displacement',
        title: 'Displacement',
        quantity: 'length',
        location: 'node',
        components: 3,
        values: displacement,
      },
      { name: 'stress', title: 'Stress', quantity: 'stress', location: 'element', components: 6, values: stress },
      ...(seeping
        ? [
            headField(widen(seeping.nodal, nodeCount(mesh), [0], 1, 1)),
            seepageField(widen(seeping.stresses, codes.length, axes, 3, -1)),
          ]
        : []),
    ];
  };
  const moduli = withPores(
    list.map(({ stiffness }) => isotropicPart(stiffness, dimension)),
    { bulk: 0, shear: 0 },
  );
  return {
    volume: volume * thicknessOf(project),
    unknowns: (dimension + (flow ? 1 : 0)) * nodeCount(mesh),
    stiffness: solid.effective,
    permeability: flow?.effective,
    moduli: { ...elasticBounds(shares, moduli, dimension), effective: isotropicPart(solid.effective, dimension) },
    permeabilities: flow
      ? {
          ...conductionBounds(
            shares,
            withPores(
              list.map(({ permeability }) => permeability),
              0,
            ),
            dimension,
          ),
          effective: meanOfDiagonal(flow.effective, dimension),
        }
      : {},
    fieldsOf,
  };
}
