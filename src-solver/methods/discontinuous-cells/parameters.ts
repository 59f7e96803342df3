import { choice, flag, integer, variant } from '../../schema/parameters';

export const parameters = variant(
  'discontinuous-cells',
  {
    title: 'Discontinuous cells',
    description: 'Rigid Voronoi cells in the plane whose facets crack, for impact, spalling and branching.',
  },
  {
    criterion: choice(
      ['principal-strain', 'principal-stress'],
      'Criterion',
      'The largest principal value that damages a facet. The strain, as published, also cracks under compression.',
    ).default('principal-strain'),
    closure: flag('Closure', 'Let a cracked facet carry compression in full; else cells may overlap.').default(false),
    smoothing: integer({
      title: 'Smoothing',
      description: 'Rounds of moving each node to the centroid of its cell.',
      atLeast: 0,
      atMost: 1000,
    }).default(20),
  },
);
