/** What else has to change when a project is given to another method. */
import { childOf, isObject, type Json, type JsonObject } from '../../src-solver/project/json';
import { isSolidShape } from '../../src-solver/project/rules/shape';
import { convertUnits, type UnitSystem } from '../../src-solver/project/units';
import { suitToFlow } from './flow-edits';

/** A slow test of a laboratory specimen is run in this many seconds. */
const DURATION = 0.03;
const CONCRETE_DENSITY = 2.4e-9;

const entriesOf = (value: Json | undefined): JsonObject[] => (Array.isArray(value) ? value.filter(isObject) : []);
const without = (object: JsonObject, ...keys: string[]): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

/** No gauge can be controlled in time, so a force that followed one becomes a displacement as large as its final reading. */
function inTime(stage: JsonObject): JsonObject {
  if (stage.type !== 'static') return stage;
  const target = childOf(stage.control, 'target');
  const isDriven = (load: JsonObject): boolean => typeof target === 'number' && load.type === 'force';
  const driven = entriesOf(stage.loads)
    .filter(isDriven)
    .map((load) => {
      const sized = (value: Json): Json =>
        typeof value === 'number' ? Math.sign(value) * Math.abs(Number(target)) : value;
      const parts = Object.entries(without(load, 'type')).filter(([, value]) => value !== 0);
      return Object.fromEntries(parts.map(([key, value]) => [key, sized(value)]));
    });
  const history = { type: 'ramp', riseTime: DURATION / 10 };
  const constraints = [...entriesOf(stage.constraints), ...driven].map((constraint) =>
    Object.values(constraint).some((value) => typeof value === 'number' && value !== 0)
      ? { ...constraint, history }
      : constraint,
  );
  const loads = entriesOf(stage.loads).filter((load) => !isDriven(load));
  return {
    ...without(stage, 'control'),
    type: 'dynamic',
    duration: DURATION,
    constraints,
    loads,
    massScaling: 0.1,
    quasiStatic: true,
  };
}

/** Makes a project fit for particles: a solid of the published concrete, loaded slowly in time. Others stay as they are. */
export function suitToMethod(document: JsonObject, units: UnitSystem): JsonObject {
  const { method, space, aggregates } = document;
  if (!isObject(method) || method.type !== 'ldpm') return suitToFlow(document, units);
  const length = (millimetres: number): number => convertUnits(millimetres, 'length', 'N-mm', units);
  const thickness = isSolidShape(childOf(document.geometry, 'type')) ? undefined : childOf(space, 'thickness');
  const regions = entriesOf(document.regions).filter(
    ({ on }) => !['aggregates', 'mortar', 'interfaces', 'homogeneous'].includes(on as string),
  );
  const zone = childOf(aggregates, 'zone');
  const given = isObject(document.materials) ? document.materials : {};
  const density = convertUnits(CONCRETE_DENSITY, 'density', 'N-mm', units);
  const isElastic = (name: Json): boolean => childOf(given[String(name)], 'type') === 'elastic';
  const outside = entriesOf(document.regions).find(
    ({ on, material }) => zone && on === 'homogeneous' && isElastic(material),
  );
  // Elastic parts, such as the surroundings of supports, stay; whatever cracked is now of particles.
  const kept = [
    ...regions.filter(({ on, material }) => on !== 'all' && isElastic(material)),
    ...(outside ? [outside] : []),
  ];
  const name = isElastic('concrete') ? 'facets' : 'concrete';
  const materials = Object.fromEntries([
    [name, { type: 'ldpm', preset: 'lale-2026' }],
    ...kept.map(({ material }) => [String(material), { density, ...(given[String(material)] as JsonObject) }]),
  ]);
  return {
    ...without(document, 'mesh', 'aggregates', 'aggregateList'),
    space: { type: 'solid', ...(thickness !== undefined && { thickness }) },
    // The preset was calibrated for particles of these sizes.
    method: {
      ...method,
      grading: { type: 'fuller', maxSize: length(12) },
      minSize: length(6),
      ...(outside && { zone }),
    },
    materials,
    regions: [{ on: 'all', material: name }, ...kept],
    stages: entriesOf(document.stages).map(inTime),
  };
}
