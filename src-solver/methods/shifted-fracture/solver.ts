import { apart, unit } from '../../geometry/space';
import { range } from '../../math/vectors';
import { resolveTarget } from '../../mesh/groups';
import { nodeCount } from '../../mesh/mesh';
import { Body } from '../../model/body';
import { createSimplexBody, meshOfSimplices } from '../../model/cut/simplices';
import { refuse } from '../../schema/errors';
import type { Solver } from '../method';
import { Attachments } from './attachments';
import { ShiftedCracks } from './cracks';
import type { parameters, Settings } from './parameters';

/** A listed crack starts at a node within this many element sizes of its point. */
const NEAR = 2;

function layCracks({ body, growth }: ShiftedCracks, cracks: Settings['cracks']): void {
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

export const solver: Solver<typeof parameters> = {
  discretise: (_, __, context) => meshOfSimplices(context),
  createSystem(project, settings, mesh, context) {
    const { cracks, startsOn = cracks.length > 0 ? undefined : 'all' } = settings;
    const body = createSimplexBody(project, mesh, context.warn);
    const starts = startsOn ? resolveTarget(mesh, startsOn, 'nodes', ['method', 'startsOn'], context.warn) : range(0);
    const part = new ShiftedCracks(body, settings, starts, new Attachments(project, mesh), context);
    layCracks(part, cracks);
    part.start();
    return new Body({ mesh, elastic: body, parts: [part], backend: context.backend });
  },
};
