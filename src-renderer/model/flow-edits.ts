/** What else has to change when a project is given to a method with flow, or to the analysis of a periodic cell. */
import { childOf, isObject, type Json, type JsonObject } from '../../src-solver/project/json';
import { isSolidShape } from '../../src-solver/project/rules/shape';
import { convertUnits, type Quantity, type UnitSystem } from '../../src-solver/project/units';

const without = (object: JsonObject, ...keys: string[]): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

/** The concrete of Eliáš and Cusatis (2022). */
function saturatedConcrete(units: UnitSystem): JsonObject {
  const of = (value: number, quantity: Quantity): number => convertUnits(value, quantity, 'N-mm', units);
  return {
    type: 'saturated-particles',
    normalModulus: of(21500, 'stress'),
    cracking: { tensileStrength: of(2.1, 'stress'), fractureEnergy: of(0.05, 'energyPerArea') },
    permeability: of(5e-12, 'area'),
    biotCoefficient: 0.5,
    biotModulus: of(61.73, 'stress'),
  };
}

function withFlow(stage: Json): Json {
  if (!isObject(stage) || stage.type === 'flow') return stage;
  const steps = childOf(stage.control, 'steps') ?? stage.steps;
  const kept = Object.entries(stage).filter(([key]) => ['name', 'constraints', 'loads', 'stopWhen'].includes(key));
  return { type: 'flow', duration: 3600, ...(steps !== undefined && { steps }), ...Object.fromEntries(kept) };
}

function asPeriodicCell(document: JsonObject): JsonObject {
  const { aggregates, regions } = document;
  const properties = ['youngsModulus', 'poissonRatio'];
  return {
    ...without(document, 'platens', 'comparisons'),
    ...(isObject(aggregates) && { aggregates: { ...aggregates, interfaces: false } }),
    regions: Array.isArray(regions) ? regions.filter((region) => childOf(region, 'on') !== 'interfaces') : [],
    stages: [{ type: 'static', control: { type: 'load', steps: 1 } }],
    monitors: Object.fromEntries(properties.map((property) => [property, { type: 'effective', property }])),
  };
}

/** Projects of other methods stay as they are. */
export function suitToFlow(document: JsonObject, units: UnitSystem): JsonObject {
  const { method, space, materials, stages } = document;
  if (!isObject(method)) return document;
  if (method.type === 'periodic-cell') return asPeriodicCell(document);
  if (method.type !== 'coupled-particles' && method.type !== 'homogenised-particles') return document;
  const length = (millimetres: number): number => convertUnits(millimetres, 'length', 'N-mm', units);
  const thickness = isSolidShape(childOf(document.geometry, 'type')) ? undefined : childOf(space, 'thickness');
  const given = Object.values(isObject(materials) ? materials : {});
  const isSaturated = given.some((material) => childOf(material, 'type') === 'saturated-particles');
  const keepsMesh = method.type === 'homogenised-particles' && childOf(space, 'type') === 'solid';
  const needsMesh = method.type === 'homogenised-particles' && childOf(document.geometry, 'type') !== 'mesh-file';
  const mesh = keepsMesh && document.mesh ? document.mesh : { type: 'voxels', size: length(100) };
  return {
    ...without(document, 'mesh', 'aggregates', 'aggregateList'),
    ...(needsMesh && { mesh }),
    space: { type: 'solid', ...(thickness !== undefined && { thickness }) },
    ...(!isSaturated && {
      materials: { concrete: saturatedConcrete(units) },
      regions: [{ on: 'all', material: 'concrete' }],
    }),
    stages: Array.isArray(stages) ? stages.map(withFlow) : [],
    // Contacts snap one by one, and the iterations creep past each.
    accuracy: document.accuracy ?? {
      tolerance: 0.001,
      ...(method.type === 'coupled-particles' && { maxIterations: 300 }),
    },
  };
}
