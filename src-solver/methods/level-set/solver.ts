import { ElementGeometry } from '../../fem/elements/element-geometry';
import { flagged, toFlags } from '../../math/vectors';
import { resolveTarget } from '../../mesh/groups';
import type { Mesh } from '../../mesh/mesh';
import { SHAPE, SHAPES } from '../../mesh/shapes';
import { Body } from '../../model/body';
import type { MethodContext } from '../../model/context';
import { computeFields } from '../../model/continuum/fields';
import { bodyMaterials } from '../../model/cut/materials';
import { placeOf, refuseInterfaces } from '../../model/mesh-rules';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { loadSystem } from '../../model/static-model';
import { brief, refuse } from '../../schema/errors';
import { thicknessOf } from '../../schema/specimen';
import type { Solver } from '../method';
import { LevelSetAnalysis } from './analysis';
import { elasticMatrix } from './band-points';
import { usedMaterials } from './checks';
import { LevelSetDamage } from './damage';
import { FEWEST_ELEMENTS, Growth } from './growth';
import { bandOf, lawOf, type Band } from './laws';
import { distanceToSegment } from './level-set';
import type { LevelSetSettings, parameters } from './parameters';
import { POINT_KERNEL } from './point-kernel';
import { ramp } from './profile';
import { SofteningTips } from './softening-tips';
import { Triangles } from './triangles';

/** With a softening law, E Gf / ft² should be at least so many band widths. */
const SHORTEST_SOFTENING = 5;

function requireTriangles(mesh: Mesh): void {
  const { shapes } = mesh.elements;
  refuseInterfaces(mesh);
  const other = shapes.findIndex((shape) => shape !== shapes[0] || (shape !== SHAPE.tri3 && shape !== SHAPE.tri6));
  if (other < 0) return;
  const problem = `the thick level set needs triangles of one kind, and there is a ${SHAPES[shapes[other]].name} at ${placeOf(mesh, other)}`;
  refuse(['mesh'], problem, 'Use tri3 or tri6');
}

function thicknessRule(project: ProjectCore, { thicknessProfile }: LevelSetSettings): (x: number, y: number) => number {
  const thickness = thicknessOf(project);
  if (!thicknessProfile) return () => thickness;
  const { axis, points } = thicknessProfile;
  return (x, y) =>
    thickness *
    points.reduce((sum, { at, factor }, index) => {
      const before = points[index - 1];
      return before ? sum + (factor - before.factor) * ramp(axis === 'x' ? x : y, before.at, at) : factor;
    }, 0);
}

function checkBand(project: ProjectCore, { width, elementSize, onset }: Band, { warn, inform }: MethodContext): void {
  const path = ['method', 'bandWidth'];
  if (width < FEWEST_ELEMENTS * elementSize || onset < elementSize) {
    const least = Math.max(FEWEST_ELEMENTS, width / onset) * elementSize;
    refuse(
      path,
      `is too narrow for elements of ${brief(elementSize, 3)}`,
      `Refine the mesh where it cracks, or raise it to at least ${brief(least, 3)}`,
    );
  }
  inform?.(`The band width is ${brief(width)}, which is ${brief(width / elementSize, 3)} elements.`);
  for (const [name, { youngsModulus, fractureEnergy, tensileStrength, softening }] of usedMaterials(project)) {
    const length = (youngsModulus * fractureEnergy) / tensileStrength ** 2;
    if (softening !== 'brittle' && length < SHORTEST_SOFTENING * width) {
      const remedy = `Keep it below ${brief(length / SHORTEST_SOFTENING, 3)}, or use brittle softening`;
      warn({ path, problem: `is so wide that the bulk of ${name} dissipates much besides the crack’s Gf`, remedy });
    }
  }
}

export function createBody(
  project: ProjectCore,
  settings: LevelSetSettings,
  mesh: Mesh,
  context: MethodContext,
): { body: Body; damage: LevelSetDamage } {
  requireTriangles(mesh);
  const materials = Object.values(project.materials);
  const codes = assignMaterials(project, mesh, context.warn).elements;
  const breakable = flagged(Uint8Array.from(codes, (code) => Number(materials[code].type === 'level-set-damage')));
  if (breakable.length === 0)
    refuse(['regions'], 'no element can crack', 'Give a region a material of the type level-set-damage');
  const triangles = new Triangles(mesh, codes, breakable, thicknessRule(project, settings));
  const band = bandOf(project, settings, triangles.smallSize);
  checkBand(project, band, context);
  // Materials that no region uses may be of any type, and only hold a place.
  const standIn = { type: 'elastic', youngsModulus: 1, poissonRatio: 0 } as const;
  const laws = materials.map((one) =>
    lawOf(one.type === 'elastic' || one.type === 'level-set-damage' ? one : standIn, project, settings, band),
  );
  const transfer = settings.loading.type === 'viscous' ? settings.loading.transfer : 'patch-recovery';
  const damage = new LevelSetDamage(triangles, laws, band, transfer, context.stopwatch);

  settings.seeds.forEach(({ at, to = at, radius }, index) => {
    const inside = [...triangles.edgeNodes].filter(
      (node) => distanceToSegment(triangles.x(node), triangles.y(node), at, to) < radius,
    );
    if (inside.length === 0)
      refuse(['method', 'seeds', index], 'holds no node of a material that can crack', 'Move it, or raise its radius');
    damage.levelSet.insert(inside, at, to, radius);
    if (!band.isBrittle) new SofteningTips(damage).seed([at[0], at[1]], [to[0], to[1]]);
  });
  if (settings.seeds.length > 0) damage.followLevelSet();
  const geometry = new ElementGeometry(triangles.straightMesh(), 1, false);
  const elasticities = bodyMaterials(project, codes).materials.map(({ elasticity }) => elasticity);
  const body = new Body({
    mesh,
    elastic: elasticMatrix(triangles, laws),
    parts: [damage],
    backend: context.backend,
    fields: (u) => computeFields(geometry, elasticities, [], u.subarray(0, 2 * triangles.nodeCount)),
  });
  return { body, damage };
}

export const solver: Solver<typeof parameters> = {
  kernels: [POINT_KERNEL],
  createAnalysis(project, settings, mesh, context) {
    const { on, radius = 0 } = settings.nucleation;
    const { body, damage } = createBody(project, settings, mesh, context);
    const { breakable, count } = damage.triangles;
    if (radius >= damage.band.width)
      refuse(['method', 'nucleation', 'radius'], 'is not below the band width', 'Lower it');
    const isChosen = toFlags(resolveTarget(mesh, on, 'elements', ['method', 'nucleation', 'on'], context.warn), count);
    const mayNucleate = toFlags(
      breakable.filter((element) => isChosen[element]),
      count,
    );
    if (!mayNucleate.includes(1) && settings.seeds.length === 0)
      refuse(['method', 'nucleation', 'on'], 'holds no element that can crack', 'Select more, or add a seed');
    const growth = new Growth(damage, mayNucleate, radius, context.backend, context.stopwatch);
    return new LevelSetAnalysis(project, settings, loadSystem(project, body, context.warn), damage, growth, context);
  },
};
