import * as z from 'zod';
import { trackingParameters } from '../../../model/cut/parameters';
import { choice, flag, integer, real, size, variant } from '../../../schema/parameters';
import { target } from '../../../schema/sections/selection';

const heating = {
  strain: real({
    title: 'Thermal strain',
    description: 'The coefficient of expansion times the change of temperature; negative for cooling or drying.',
    symbol: 'α ΔT',
    quantity: 'ratio',
    initial: -0.0005,
  }),
  stage: integer({
    title: 'Stage',
    description: 'The stage during which it comes, counted from 1.',
    atLeast: 1,
  }).default(1),
};

export const temperature = z
  .discriminatedUnion('type', [
    variant('uniform', { title: 'Uniform', description: 'The whole body changes steadily.' }, heating),
    variant(
      'shock',
      {
        title: 'Shock',
        description: 'A surface changes at once, and the change diffuses inwards as into a half-space.',
      },
      {
        ...heating,
        on: target('On', 'The edges that are cooled or heated.'),
        depth: size('Depth of diffusion', 'The root of diffusivity times the stage’s duration.', 10),
      },
    ),
  ])
  .meta({ title: 'Temperature', description: 'A strain that takes no stress.' });

export const parameters = variant(
  'embedded-quad',
  {
    title: 'Embedded cracks without tracking',
    description:
      'Each quadrilateral may crack by itself, so cracks branch and multiply freely. For plane models, static or dynamic.',
  },
  {
    temperature: temperature.optional(),
    guided: flag(
      'Guided',
      'An element in the way of an open crack does not crack across that way, which would lock it. By default in static stages.',
    ).optional(),
    tracking: z
      .strictObject(trackingParameters)
      .meta({
        title: 'Tracking',
        description:
          'Cracks grow from their tips and keep a spacing, so that the cuts of neighbours join. Where they do not, a wide crack locks.',
      })
      .optional(),
    jump: choice(
      ['constant', 'linear'],
      'Jump',
      'Along an element’s crack. The paper’s constant jump locks where a crack opens as a hinge.',
    ).default('constant'),
    watch: target(
      'Watched elements',
      'Where the power of cracking is summed in a dynamic stage; best around one crack.',
    ).default('all'),
  },
);
