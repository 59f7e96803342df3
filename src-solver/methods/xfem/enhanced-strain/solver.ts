import { StaticAnalysis } from '../../../drivers/static/static-analysis';
import { distance } from '../../../geometry/plane';
import { cornersOf, INSIDE, reversed, toTheEdge, type Chord } from '../../../mesh/cutting/triangle-cuts';
import type { Mesh } from '../../../mesh/mesh';
import { createBody } from '../../../model/cut/body';
import { assignMaterials } from '../../../model/regions';
import { loadSystem } from '../../../model/static-model';
import { briefPoint, refuse } from '../../../schema/errors';
import { thicknessOf } from '../../../schema/specimen';
import type { Solver } from '../../method';
import { xfemAnalysis } from '../analysis';
import { requireTriangles, traceCracks } from '../drawn-cracks';
import { Network, type Cut } from '../enriched/network';
import { parameters as xfemParameters } from '../parameters';
import { setUp } from '../setup';
import { SlipElement } from './element';
import type { parameters } from './parameters';
import { createSlipBody } from './system';
import { SlipZone } from './zone';

/** An element with a tip is enhanced only if the crack covers this fraction of the way through it. */
const FULLY_CUT = 0.98;

function fullChords(mesh: Mesh, chord: Chord): Chord[] {
  if (chord.entry !== INSIDE && chord.exit !== INSIDE) return [chord];
  const whole = chord.exit === INSIDE ? toTheEdge(mesh, chord) : reversed(toTheEdge(mesh, reversed(chord)));
  return distance(chord.from, chord.to) >= FULLY_CUT * distance(whole.from, whole.to) ? [whole] : [];
}

export const solver: Solver<typeof parameters> = {
  createAnalysis(project, { cracks, form }, mesh, context) {
    const { warn, backend, stopwatch } = context;
    if (form === 'bubble')
      return xfemAnalysis(
        project,
        setUp(project, xfemParameters.parse({ type: 'xfem', cracks }), mesh, warn, true),
        context,
      );
    requireTriangles(mesh);
    const body = createBody(project, mesh, assignMaterials(project, mesh, warn).elements, ['tri3'], false);
    const cuts = traceCracks(mesh, cracks).flatMap((chords, crack) => {
      const full = chords.flatMap((chord) => fullChords(mesh, chord));
      if (full.length === 0)
        refuse(
          ['method', 'cracks', crack, 'points'],
          'the crack cuts through no element',
          'Make it longer, or use smaller elements',
        );
      return full.map((chord): Cut => ({ ...chord, crack, drawnFrom: 0, drawnTo: 1, strengthFactor: 1 }));
    });
    const elements = cuts.map((cut) => {
      const { elasticity } = body.materials[cut.element];
      const element = new SlipElement(
        cornersOf(mesh, cut.element),
        cut,
        elasticity,
        cracks[cut.crack],
        form,
        thicknessOf(project),
      );
      if (element.canSlide) return element;
      const problem = `the element at ${briefPoint(cut.from)} has no unique slip: friction and softening take more than its stiffness gives`;
      return refuse(
        ['method', 'cracks', cut.crack],
        problem,
        'Use smaller elements with a side along the crack, or xfem',
      );
    });
    const system = createSlipBody(body, new SlipZone(body.bulk, elements), new Network(mesh, cuts), context);
    return new StaticAnalysis(project, loadSystem(project, system, warn), backend, stopwatch);
  },
};
