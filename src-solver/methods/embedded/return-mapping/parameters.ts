import { trackingParameters } from '../../../model/cut/parameters';
import { variant } from '../../../schema/parameters';

export const parameters = variant(
  'embedded-return-mapping',
  {
    title: 'Embedded cracks and slip bands',
    description: 'A tracked crack or band whose jump is found like a plastic strain. For plane models and solids.',
  },
  trackingParameters,
);
