/** What each method needs of a project, and how its parameters follow from E, ν, ft and Gf. */
import { isCracking } from '../../materials/traits';
import type { Material } from '../../materials/registry';
import { brief } from '../../schema/errors';
import type { Project } from '../schema';
import { characteristicLength, type Concrete } from './concrete';
import { rounded, type Conversion } from './conversion';
import { ductilityFor, facetRatios } from './facet-ratios';
import { addFlow, asPeriodicCell } from './flow-steps';
import {
  asTheyAre,
  drawOut,
  flatten,
  isMeshedAlready,
  linearElements,
  loadSlowlyInTime,
  loadStatically,
  preferGrid,
  removeGrains,
  useMesh,
} from './specimen-steps';

export type MethodType = Project['method']['type'];

export interface Recipe {
  convert(conversion: Conversion): void;
  hasInertia?: boolean;
  /** Whether it is left out of a comparison by default: it does not crack, or needs more than those four numbers. */
  standsApart?: boolean;
}

type Derived = [material: object, explanation: string];

/** The averaging radius is at most this fraction of the characteristic length, and else three elements. */
const WIDEST_RADIUS = 1 / 40;

const elasticityOf = ({ youngsModulus, poissonRatio, density }: Concrete): object => ({
  youngsModulus: rounded(youngsModulus),
  poissonRatio: rounded(poissonRatio),
  density,
});

function smeared(concrete: Concrete, regularization?: object): object {
  const softening = { type: concrete.softening, fractureEnergy: rounded(concrete.fractureEnergy) };
  const { tensileStrength } = concrete;
  return { type: 'isotropic-damage', ...elasticityOf(concrete), tensileStrength, softening, regularization };
}

const crackBand = (concrete: Concrete): Derived => [smeared(concrete), 'isotropic damage in a crack band'];

function withLaw(
  concrete: Concrete,
  type = concrete.softening === 'linear' ? 'piecewise-linear' : 'exponential',
): Derived {
  const law = { type, tensileStrength: concrete.tensileStrength, fractureEnergy: rounded(concrete.fractureEnergy) };
  const explanation = `a cohesive crack with the ${type} law, as strong and as tough in shear as in tension`;
  return [{ type: 'embedded-crack', ...elasticityOf(concrete), law }, explanation];
}

function withFacets(conversion: Conversion, concrete: Concrete, smallestParticle: number): Derived {
  const poissonRatio = Math.min(rounded(concrete.poissonRatio), 0.24);
  const ductility = ductilityFor(characteristicLength(concrete) / smallestParticle, poissonRatio);
  const { strength, isMeasured } = facetRatios(ductility, poissonRatio);
  const [tensileStrength, length] = [concrete.tensileStrength / strength, ductility * smallestParticle].map(rounded);
  const facets = { poissonRatio, tensileStrength, characteristicLength: length };
  const values = `σt = ${conversion.show(tensileStrength, 'stress')}, ν = ${brief(poissonRatio)} and ℓt = ${conversion.show(length, 'length')}`;
  const trust = isMeasured
    ? 'In tension a small specimen of them has that ft within 15% and that Gf within 30%'
    : 'Such facets have not been measured, so a specimen may be far from that ft and Gf';
  return [
    { type: 'ldpm', preset: 'lale-2026', ...elasticityOf(concrete), ...facets },
    `facets with ${values}, and a preset in compression. ${trust}. Calibrate them on a test of your own`,
  ];
}

const isCohesive = ({ type }: Material): boolean => type === 'embedded-crack';

/** What every method on a mesh needs of a project that had particles. */
function onMesh(
  conversion: Conversion,
  keepsGrains: boolean,
  choose = asTheyAre as Parameters<typeof useMesh>[1],
): void {
  if (!keepsGrains || conversion.project.method.type === 'ldpm') removeGrains(conversion);
  flatten(conversion);
  loadStatically(conversion);
  useMesh(conversion, choose);
}

function asElastic(conversion: Conversion): void {
  loadStatically(conversion);
  conversion.deriveMaterials(
    () => false,
    (concrete) => [{ type: 'elastic', ...elasticityOf(concrete) }, 'elastic: this method does not crack'],
  );
}

const smearedCracks: Recipe['convert'] = (conversion) => {
  onMesh(conversion, true);
  conversion.deriveMaterials(isCracking, crackBand);
};

/** The thirds of a tri6 serve as quadrilaterals. */
const cuttable = (element: string): string => (element === 'tri6' ? element : linearElements(element));

export const RECIPES: Record<MethodType, Recipe> = {
  'finite-elements': { convert: smearedCracks, hasInertia: true },
  'adaptive-multiscale': { convert: smearedCracks },
  ldpm: {
    standsApart: true,
    hasInertia: true,
    convert(conversion) {
      const zone = removeGrains(conversion);
      const length = (millimetres: number): number => conversion.inUnits(millimetres, 'length');
      conversion.set('mesh', undefined);
      drawOut(conversion);
      loadSlowlyInTime(conversion);
      // The preset, which gives the behaviour in compression, was calibrated for particles of these sizes.
      conversion.set('method.grading', { type: 'fuller', maxSize: length(12) });
      conversion.set('method.minSize', length(6), 'The particles are of 6 to 12 mm.');
      conversion.set('method.zone', zone);
      conversion.deriveMaterials(
        ({ type }) => type === 'ldpm',
        (concrete) => withFacets(conversion, concrete, length(6)),
      );
    },
  },
  'discontinuous-cells': {
    hasInertia: true,
    convert(conversion) {
      onMesh(conversion, false, linearElements);
      conversion.deriveMaterials(
        (material) =>
          material.type === 'isotropic-damage' &&
          material.regularization.type === 'crack-band' &&
          material.equivalentStrain.type === 'rankine' &&
          material.equivalentStrain.rounding === 0,
        (concrete) => [smeared(concrete), 'facets that soften over the length of their edges'],
      );
    },
  },
  'embedded-quad': {
    hasInertia: true,
    convert(conversion) {
      onMesh(conversion, false, (element, isGrid) => (isGrid ? 'quad4' : cuttable(element)));
      preferGrid(conversion);
      conversion.deriveMaterials(isCohesive, withLaw);
    },
  },
  'embedded-return-mapping': {
    hasInertia: true,
    convert(conversion) {
      onMesh(conversion, false, cuttable);
      conversion.deriveMaterials(isCohesive, (concrete) =>
        withLaw(concrete, concrete.softening === 'linear' ? 'piecewise-linear' : 'tensile'),
      );
    },
  },
  'augmented-fem': {
    hasInertia: true,
    convert(conversion) {
      onMesh(conversion, false, cuttable);
      preferGrid(conversion);
      conversion.deriveMaterials(isCohesive, withLaw);
    },
  },
  xfem: {
    convert(conversion) {
      onMesh(conversion, false, () => 'tri3');
      conversion.deriveMaterials(isCohesive, withLaw);
    },
  },
  'assumed-enhanced-strain': {
    standsApart: true,
    convert(conversion) {
      onMesh(conversion, false, () => 'tri3');
      asElastic(conversion);
    },
  },
  'shifted-fracture': {
    convert(conversion) {
      onMesh(conversion, false, linearElements);
      conversion.deriveMaterials(isCohesive, withLaw);
    },
  },
  'phantom-nodes': {
    standsApart: true,
    convert(conversion) {
      onMesh(conversion, false);
      conversion.deriveMaterials(isCohesive, withLaw);
      conversion.notes.push('The crack keeps to one plane: set its point and normal.');
    },
  },
  'thick-level-set': {
    convert(conversion) {
      onMesh(conversion, false, (element) => (element === 'tri6' ? element : 'tri3'));
      conversion.deriveMaterials(
        () => false,
        (concrete) => {
          const { tensileStrength, softening } = concrete;
          const law = { tensileStrength, fractureEnergy: rounded(concrete.fractureEnergy), softening };
          const explanation = `level-set damage with ${softening} softening, in a band of six elements on each side`;
          return [{ type: 'level-set-damage', ...elasticityOf(concrete), ...law }, explanation];
        },
      );
    },
  },
  polygons: {
    convert(conversion) {
      onMesh(conversion, false, linearElements);
      conversion.deriveMaterials(
        (material) =>
          material.type === 'isotropic-damage' &&
          material.regularization.type === 'nonlocal' &&
          material.regularization.averaged !== 'displacement',
        (concrete) => {
          const resolved = 3 * conversion.finestSize;
          const radius = rounded(Math.min(resolved, WIDEST_RADIUS * characteristicLength(concrete)));
          if (radius < rounded(resolved))
            conversion.set('method.adaptivity', {}, 'Polygons split by themselves, to a third of the radius.');
          return [
            smeared(concrete, { type: 'nonlocal', radius }),
            `nonlocal damage with a radius of ${conversion.show(radius, 'length')}, calibrated to dissipate Gf`,
          ];
        },
      );
    },
  },
  'coupled-particles': { standsApart: true, convert: (conversion) => addFlow(conversion, 'full') },
  'homogenised-particles': { standsApart: true, convert: (conversion) => addFlow(conversion, 'homogenised') },
  'periodic-cell': { standsApart: true, convert: asPeriodicCell },
  'lattice-spring': {
    standsApart: true,
    convert(conversion) {
      const cellSize = isMeshedAlready(conversion) ? undefined : conversion.finestSize;
      flatten(conversion);
      asElastic(conversion);
      conversion.set('mesh', undefined);
      conversion.set(
        'method.cellSize',
        cellSize,
        cellSize ? `Cells are of ${conversion.show(cellSize, 'length')}.` : '',
      );
    },
  },
  'voronoi-cells': {
    standsApart: true,
    convert(conversion) {
      asElastic(conversion);
      conversion.set('mesh', undefined);
    },
  },
  'crystal-lattice': {
    standsApart: true,
    hasInertia: true,
    convert(conversion) {
      asElastic(conversion);
      conversion.set('mesh', undefined);
    },
  },
};
