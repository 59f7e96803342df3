import { isObject, type Json, type JsonObject } from '../../schema/json';
import { projectDeclaration } from './declarations';

function admitExpressions(node: Json): Json {
  if (Array.isArray(node)) return node.map(admitExpressions);
  if (!isObject(node)) return node;
  const mapped = Object.fromEntries(Object.entries(node).map(([key, child]) => [key, admitExpressions(child)]));
  const isNumber = (node.type === 'number' || node.type === 'integer') && node.const === undefined;
  // A pattern binds text only, and a bound numbers only.
  return isNumber ? { ...mapped, type: [node.type, 'string'], pattern: '^=' } : mapped;
}

/** For text editors: the declarations, in which any number may be an expression. */
export function projectJsonSchema(): JsonObject {
  return admitExpressions(projectDeclaration() as Json) as JsonObject;
}
