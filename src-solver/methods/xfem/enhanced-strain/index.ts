import { isElastic } from '../../../materials/traits';
import { elasticLaw } from '../../../model/conversion/laws';
import { onMesh } from '../../../model/conversion/specimen-steps';
import { checkMaterialTypes } from '../../../model/method-rules';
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
    const remedy = 'Use elastic, or the method xfem';
    yield* checkMaterialTypes(project, isElastic, () => 'this method has an elastic bulk', remedy);
  },
  recipe: {
    law: elasticLaw,
    standsApart: true,
    convert: (conversion) => onMesh(conversion, () => 'tri3'),
  },
  references: [BORJA],
  load: () => import('./solver'),
});
