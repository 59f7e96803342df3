import type { Solver } from '../method';
import { xfemAnalysis } from './analysis';
import type { parameters } from './parameters';
import { setUp } from './setup';

export const solver: Solver<typeof parameters> = {
  createAnalysis: (project, settings, mesh, context) =>
    xfemAnalysis(project, setUp(project, settings, mesh, context.warn), context),
};
