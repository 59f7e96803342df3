/** A project has random grains or listed ones, never both. Either brings the materials of its phases. */
import { childOf, withValue, type Json, type JsonObject, type Project } from '../../src-solver/facade';
import { addAggregates } from '../model/edits';

const without = (document: JsonObject, key: string): JsonObject => withValue(document, [key], undefined) as JsonObject;

export function withRandomGrains(document: JsonObject, project: Project): JsonObject {
  if (document.aggregates) return document;
  const added = addAggregates(document, project);
  return document.aggregateList ? { ...without(document, 'aggregateList'), aggregates: added.aggregates } : added;
}

/** A list has no zone, so there is no homogeneous part to give a material. */
export function withListedGrains(document: JsonObject, project: Project, aggregateList: JsonObject): JsonObject {
  const result = without(withRandomGrains(document, project), 'aggregates');
  const regions = (result.regions as Json[]).filter((region) => childOf(region, 'on') !== 'homogeneous');
  return { ...result, regions, aggregateList };
}
