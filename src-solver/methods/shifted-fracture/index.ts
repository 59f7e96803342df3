import { apart, unit } from '../../geometry/space';
import { range } from '../../math/vectors';
import { resolveTarget } from '../../mesh/groups';
import { nodeCount } from '../../mesh/mesh';
import { checkScope } from '../../model/cut/body';
import { checkPlane, createSimplexBody, meshOfSimplices } from '../../model/cut/simplices';
import { refuse } from '../../schema/errors';
import { finding } from '../../schema/findings';
import { dimensionOf } from '../../schema/specimen';
import type { Method } from '../method';
import { Attachments } from './attachments';
import { parameters, type Settings } from './parameters';
import { ShiftedSystem } from './system';

/** A listed crack starts at a node within this many element sizes of its point. */
const NEAR = 2;

function layCracks({ body, growth }: ShiftedSystem, cracks: Settings['cracks']): void {
  cracks.forEach(({ point: [x, y, z = 0], normal, radius }, index) => {
    const plane = { point: [x, y, z], normal: unit(normal) };
    const distance = (node: number): number => apart(body.positionOf(node), plane.point);
    const near = [...range(nodeCount(body.mesh))].filter((node) => distance(node) < NEAR * body.nodeSizes[node]);
    if (near.sort((a, b) => distance(a) - distance(b)).some((node) => growth.lay(node, plane, radius))) return;
    refuse(
      ['method', 'cracks', index],
      'this crack does not enter any material that can crack near its point, or lies on another',
      'Move its point into an embedded-crack region, or turn its normal',
    );
  });
}

export const shiftedFracture: Method<typeof parameters> = {
  parameters,
  takes: ['openingControl'],
  *check(project, { cracks, exactPath, direction }) {
    const dimension = dimensionOf(project);
    const names = project.regions
      .map(({ material }) => material)
      .filter((name) => Object.hasOwn(project.materials, name));
    yield* checkScope(project, { solids: true, plasticity: false }, names);
    for (const [index, crack] of cracks.entries()) yield* checkPlane(crack, dimension, ['method', 'cracks', index]);
    if (exactPath) yield* checkPlane(exactPath, dimension, ['method', 'exactPath']);
    if (direction !== 'opening') return;
    if (dimension === 3) yield finding(['method', 'direction'], 'opening is for plane models', 'Use stress');
    for (const name of new Set(names)) {
      const material = project.materials[name];
      if (material.type === 'embedded-crack' && material.law.type !== 'equivalent-opening')
        yield finding(
          ['materials', name, 'law', 'type'],
          'with this law the slip behind a tip does not tell which way it should turn',
          'Use equivalent-opening, or the direction by stress',
        );
    }
  },
  discretise: (_, __, context) => meshOfSimplices(context),
  createSystem(project, settings, mesh, context) {
    const { cracks, startsOn = cracks.length > 0 ? undefined : 'all' } = settings;
    const body = createSimplexBody(project, mesh, context.warn);
    const starts = startsOn ? resolveTarget(mesh, startsOn, 'nodes', ['method', 'startsOn'], context.warn) : range(0);
    const system = new ShiftedSystem(body, settings, starts, new Attachments(project, mesh), context);
    layCracks(system, cracks);
    system.start();
    return system;
  },
};
