/** Gives a project to another method: the same specimen, loading and gauges, with that method's parameters derived. */
import { DEFAULT_METHOD, methodFor, methodTypes } from '../../methods/registry';
import { Conversion, entriesOf, without } from '../../model/conversion/conversion';
import { formatPath, InputError, type Finding } from '../../schema/errors';
import { childOf, isObject, isSameJson, type Json, type JsonObject } from '../../schema/json';
import { suggestName } from '../../schema/suggestions';
import { declarationAt, initialValue, variantsOf, variantType, type Declaration } from '../declarations/declarations';
import { derivationOf } from '../derived-materials';
import { editNumbers, expressionsIn, resolveExpressions, restoreExpressions } from '../expressions';
import { validateProject } from '../validate';
import { variablesOf } from '../variables';
import { differenceOf, restoreVersion } from './set-aside';

export interface Switched {
  document: JsonObject;
  /** What was derived or changed, a sentence or two each. */
  notes: string[];
  /** Those of the notes that say what a law has lost. A run keeps them as warnings. */
  losses?: Finding[];
  /** Why the method cannot solve this project, if it cannot. */
  obstacle?: Finding;
}

function methodDeclaration(type: string): Declaration {
  const found = variantsOf(declarationAt({}, ['method']) ?? {}).find((variant) => variantType(variant) === type);
  if (found) return found;
  throw new InputError({ problem: `there is no method "${type}"`, remedy: suggestName(type, methodTypes()) });
}

export const methodTitle = (type: string): string => methodDeclaration(type).title ?? type;

export const describeObstacle = ({ path = [], problem }: Finding): string =>
  /^(is|has|needs|must|cannot|does) /.test(problem) ? `${formatPath(path)} ${problem}` : problem;

/** Settings that both methods declare alike are kept. */
function settingsFor(document: JsonObject, from: string, to: string): { settings: JsonObject; dropped: string[] } {
  const [old, wanted] = [from, to].map(methodDeclaration);
  const given = Object.entries(isObject(document.method) ? document.method : {}).filter(([key]) => key !== 'type');
  const isShared = (key: string): boolean =>
    JSON.stringify(old.properties?.[key]) === JSON.stringify(wanted.properties?.[key]);
  const isDefault = (key: string, value: Json): boolean =>
    JSON.stringify(old.properties?.[key]?.default) === JSON.stringify(value);
  const fresh = initialValue(wanted, document.units === 'N-m' ? 'N-m' : 'N-mm') as JsonObject;
  return {
    settings: { ...fresh, ...Object.fromEntries(given.filter(([key]) => isShared(key))) },
    dropped: given.flatMap(([key, value]) => (isShared(key) || isDefault(key, value) ? [] : key)),
  };
}

/** Expressions stay where their numbers do. One that a derived value replaces is named, since that no longer follows it. */
function convert(written: JsonObject, type: string): Switched {
  const { document: numbers } = resolveExpressions(written);
  const switched = switchNumbers(numbers, type);
  if (switched.document === numbers) return { ...switched, document: written };
  const document = restoreExpressions(written, numbers, switched.document);
  const unused = variablesOf(document).flatMap(({ name, uses }) => (uses.length === 0 ? name : []));
  const dropped = variablesOf(written).filter(({ name, uses }) => uses.length > 0 && unused.includes(name));
  const lostInMaterials = expressionsIn(written, 'materials').filter(
    (text) => !expressionsIn(document, 'materials').includes(text),
  );
  const notes = [
    ...lostInMaterials.map((text) => `A derived value has replaced the expression ${text}, and does not follow it.`),
    ...dropped.map(({ name }) => `The variable “${name}” is no longer used.`),
  ];
  return { ...switched, document, notes: [...switched.notes, ...notes] };
}

/** A project with faults of its own gets the method's settings and nothing else, since nothing can be derived from it. */
function switchNumbers(document: JsonObject, type: string): Switched {
  const { project } = validateProject(document);
  const { settings, dropped } = settingsFor(document, project?.method.type ?? type, type);
  if (!project) return { document: { ...document, method: settings }, notes: [] };
  if (project.method.type === type) return { document, notes: [] };

  const hadParticles = methodFor(project.method).particles === 'specimen';
  const conversion = new Conversion(derivationOf(project).written, { ...document, method: settings }, hadParticles);
  const { recipe } = methodFor({ type });
  recipe.convert(conversion);
  if (!recipe.keepsMaterials) conversion.deriveMaterials(recipe.law);
  const { notes, losses, obstacle } = conversion;
  if (dropped.length > 0)
    notes.push(`Settings of ${methodTitle(project.method.type)} are set aside: ${dropped.join(', ')}.`);
  return { document: conversion.document, notes, losses, obstacle };
}

function obstacleIn(document: JsonObject, type: string): Finding | undefined {
  const dynamic = entriesOf(document.stages).findIndex((stage) => stage.type === 'dynamic');
  return dynamic >= 0 && !methodFor({ type }).recipe.hasInertia
    ? { path: ['stages', dynamic], problem: 'this method solves no dynamic stages', remedy: 'Make them static' }
    : validateProject(document).errors.at(0);
}

/** The project as one method has it. */
type Version = Switched & { method: string };

const follows = ({ method, document }: Version, source: JsonObject): boolean =>
  isSameJson(
    editNumbers(source, (numbers) => switchNumbers(numbers, method).document),
    document,
  );

/** Where an edit stands in the way, that part is converted as if nothing had been set aside, and may lose something. */
function versionOf(difference: JsonObject, current: JsonObject): Version {
  const method = String(difference.method);
  let converted: Switched | undefined;
  const document = restoreVersion(difference, current, () => (converted ??= convert(current, method)).document);
  const titles = Object.keys(document)
    .filter((key) => !isSameJson(document[key], (converted?.document ?? current)[key]))
    .map((key) => declarationAt(document, [key])?.title ?? key);
  const restored = titles.length > 0 ? [`What was set aside with this method is back: ${titles.join(', ')}.`] : [];
  return { ...converted, method, document, notes: [...(converted?.notes ?? []), ...restored] };
}

/**
 * What a change of method alters is set aside in the project. A method that the project has had gets its version back,
 * with the edits made since. Another is derived from the latest version that is the user's own, and not merely derived.
 */
export function switchMethod(document: JsonObject, type: string): Switched {
  methodDeclaration(type);
  const own = String(childOf(document.method, 'type') ?? DEFAULT_METHOD);
  if (own === type) return { document, notes: [] };
  const isKnown = (method: Json): boolean => methodTypes().includes(String(method));
  if (!isKnown(own)) return convert(document, type);
  const latest: Version = { method: own, document: without(document, 'setAside'), notes: [] };
  const versions = entriesOf(document.setAside)
    .filter(({ method }) => method !== own && isKnown(method))
    .map((difference) => versionOf(difference, latest.document));

  const earlier = versions.find(({ method }) => method === type);
  const source = versions.at(-1);
  const kept = earlier
    ? [...versions, latest].filter((version) => version !== earlier && !follows(version, earlier.document))
    : [...versions, ...(source && follows(latest, source.document) ? [] : [latest])];
  const { document: result, notes, losses, obstacle } = earlier ?? convert(kept[kept.length - 1].document, type);
  const setAside = kept.map((version) => differenceOf(version.method, version.document, result));
  const found = obstacleIn(result, type) ?? obstacle;
  return {
    document: setAside.length > 0 ? { ...result, setAside } : result,
    notes,
    losses,
    // A project with faults of its own is barred from no method.
    obstacle: found && validateProject(latest.document).project ? found : undefined,
  };
}

export function requireSwitch(document: JsonObject, type: string): Switched {
  const switched = switchMethod(document, type);
  const { obstacle } = switched;
  if (!obstacle) return switched;
  throw new InputError({
    problem: `${type} cannot solve this project: ${describeObstacle(obstacle)}`,
    remedy: obstacle.remedy,
  });
}
