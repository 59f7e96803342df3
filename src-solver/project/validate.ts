import { InputError, type Finding } from '../schema/errors';
import type { JsonObject } from '../schema/json';
import { describeIssues } from './declarations/schema-findings';
import { checkRules, projectSchema, type Project } from './schema';

export interface Validation {
  /** Present when every key is valid by itself, even if `errors` lists conflicts between keys. */
  project?: Project;
  errors: Finding[];
}

export function validateProject(document: JsonObject): Validation {
  const result = projectSchema().safeParse(document);
  if (!result.success) return { errors: describeIssues(result.error.issues, document) };
  return { project: result.data, errors: checkRules(result.data) };
}

export function requireProject(document: JsonObject): Project {
  const { project, errors } = validateProject(document);
  if (!project || errors.length > 0) throw new InputError(errors[0]);
  return project;
}
