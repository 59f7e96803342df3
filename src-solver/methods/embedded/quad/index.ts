import { cohesiveLaw } from '../../../model/conversion/laws';
import { cuttable, onMesh, preferGrid } from '../../../model/conversion/specimen-steps';
import { checkScope } from '../../../model/cut/rules';
import { finding } from '../../../schema/findings';
import { defineMethod } from '../../method';
import { parameters } from './parameters';

export const embeddedQuad = defineMethod({
  parameters,
  *check(project, settings) {
    yield* checkScope(project, { solids: false, plasticity: false });
    if (!settings.temperature) return;
    const stage = project.stages.at(settings.temperature.stage - 1);
    const path = ['method', 'temperature', 'stage'];
    if (!stage) yield finding(path, `there are only ${project.stages.length} stages`, 'Name one of them');
    else if (stage.type === 'static' && stage.control.type !== 'displacement' && stage.control.type !== 'load')
      yield finding(
        path,
        `heat cannot follow ${stage.control.type} control`,
        'Give that stage displacement or load control',
      );
  },
  recipe: {
    law: cohesiveLaw(),
    hasInertia: true,
    convert(conversion) {
      onMesh(conversion, (element, isGrid) => (isGrid ? 'quad4' : cuttable(element)));
      preferGrid(conversion);
    },
  },
  references: [
    'Stanic, Brank, Ibrahimbegovic and Matthies, Crack propagation simulation without crack tracking algorithm: embedded discontinuity formulation with incompatible modes, preprint',
  ],
  load: () => import('./solver'),
});
