import type * as z from 'zod';
import { variant } from '../../schema/parameters';
import { elasticity } from '../parameters';

export const parameters = variant(
  'elastic',
  { title: 'Elastic', description: 'Linear and isotropic; it never cracks.' },
  elasticity,
);

export type ElasticMaterial = z.output<typeof parameters>;
