import { InputError, type Finding } from '../schema/errors';
import { valueAt, type JsonObject } from '../schema/json';
import { describeIssues } from './declarations/schema-findings';
import { deriveMaterials } from './derived-materials';
import { resolveExpressions } from './expressions';
import { checkRules, projectSchema, type Project } from './schema';

export interface Validation {
  /** Present when every key is valid by itself, even if `errors` lists conflicts between keys. */
  project?: Project;
  errors: Finding[];
}

export function validateProject(written: JsonObject): Validation {
  const { document, errors } = resolveExpressions(written);
  if (errors.length > 0) return { errors };
  const withOrigin = (finding: Finding): Finding => {
    const text = valueAt(written, finding.path ?? []);
    const isComputed = typeof text === 'string' && text !== valueAt(document, finding.path ?? []);
    return isComputed ? { ...finding, problem: `${finding.problem} (from ${text})` } : finding;
  };
  const result = projectSchema().safeParse(document);
  if (!result.success) return { errors: describeIssues(result.error.issues, document).map(withOrigin) };
  const { project, errors: faults } = deriveMaterials(result.data);
  return { project, errors: (faults.length > 0 ? faults : checkRules(project)).map(withOrigin) };
}

export function requireProject(document: JsonObject): Project {
  const { project, errors } = validateProject(document);
  if (!project || errors.length > 0) throw new InputError(errors[0]);
  return project;
}
