import { isElastic } from '../../../materials/traits';
import { asElastic } from '../../../model/conversion/material-steps';
import { onMesh } from '../../../model/conversion/specimen-steps';
import { finding } from '../../../schema/findings';
import { defineMethod } from '../../method';
import { checkDrawnCracks } from '../checks';
import { BORJA } from '../parameters';
import { parameters } from './parameters';

export const assumedEnhancedStrain = defineMethod({
  parameters,
  drawsCracks: true,
  *check(project, { cracks }) {
    yield* checkDrawnCracks(project, cracks);
    if (cracks.length === 0) yield finding(['method', 'cracks'], 'this method needs a crack', 'Draw one');
    for (const name of new Set(project.regions.map(({ material }) => material))) {
      if (!isElastic(project.materials[name]))
        yield finding(
          ['materials', name, 'type'],
          'this method has an elastic bulk',
          'Use elastic, or the method xfem',
        );
    }
  },
  recipe: {
    standsApart: true,
    convert(conversion) {
      onMesh(conversion, () => 'tri3');
      asElastic(conversion);
    },
  },
  references: [BORJA],
  load: () => import('./solver'),
});
