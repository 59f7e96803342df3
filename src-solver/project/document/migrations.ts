import { refuse } from '../../schema/errors';
import type { JsonObject } from '../../schema/json';
import { PROJECT_FORMAT } from '../../schema/specimen';

/** Entry n turns a document of format n into one of format n + 1. Format 1 is the first, so there is none yet. */
const MIGRATIONS: Record<number, (document: JsonObject) => JsonObject> = {};

export function migrateProject(document: JsonObject): JsonObject {
  const { format } = document;
  if (typeof format === 'number' && format > PROJECT_FORMAT) {
    refuse(
      ['format'],
      `format ${format} is newer than format ${PROJECT_FORMAT}, the latest that this version reads`,
      'Update Fissura',
    );
  }
  const migrate = typeof format === 'number' ? MIGRATIONS[format] : undefined;
  return migrate ? migrateProject(migrate(document)) : document;
}
