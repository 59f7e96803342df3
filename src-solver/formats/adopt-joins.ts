/** A file's ties and equations, as linear constraints between the nodes of the adopted mesh. */
import { addTerm } from '../fem/constraints/elimination';
import { pairFaces, tieNodes } from '../fem/constraints/seams';
import { placeCells } from '../fem/elements/placed-cell';
import { toBuckets } from '../math/lists';
import { boundaryFaces } from '../mesh/faces';
import type { Warn } from '../mesh/groups';
import { CellList, nodeCount, nodesOf, type Mesh } from '../mesh/mesh';
import type { ImportedEquation, ImportedMesh } from './imported-mesh';

const PATH = ['geometry', 'path'];
type Terms = Map<number, number>;

/**
 * A reference node lies outside the body, so its first equation defines it and is put into the others. One that simply
 * follows a node of the body gets that node's number in `newOfOld`, so that its sets can be supported and loaded.
 */
function inBodyUnknowns(equations: ImportedEquation[], newOfOld: Int32Array, dimension: number, warn: Warn): Terms[] {
  const definitions = new Map<number, Terms>();
  const followers = new Map<number, number>();
  const kept: Terms[] = [];
  for (const equation of equations.filter((terms) => terms.every(({ axis }) => axis < dimension))) {
    const terms: Terms = new Map();
    const add = (unknown: number, factor: number): void => {
      const definition = definitions.get(unknown);
      if (definition) for (const [other, weight] of definition) add(other, factor * weight);
      else addTerm(terms, unknown, factor);
    };
    // The unknowns of reference nodes are negative.
    for (const { node, axis, coefficient } of equation)
      add(newOfOld[node] < 0 ? -1 - (3 * node + axis) : dimension * newOfOld[node] + axis, coefficient);
    const [outside, pivot = 0] = [...terms].find(([unknown, coefficient]) => unknown < 0 && coefficient !== 0) ?? [];
    if (outside === undefined) {
      kept.push(new Map([...terms].filter(([unknown]) => unknown >= 0)));
      continue;
    }
    terms.delete(outside);
    const definition = [...terms].map(([unknown, coefficient]): [number, number] => [unknown, -coefficient / pivot]);
    definitions.set(outside, new Map(definition));
    const [[leader, weight] = [-1, 0]] = definition;
    const reference = Math.floor((-1 - outside) / 3);
    const node = Math.floor(leader / dimension);
    const follows = definition.length === 1 && weight === 1 && leader >= 0 && leader % dimension === (-1 - outside) % 3;
    followers.set(reference, follows && (followers.get(reference) ?? node) === node ? node : -1);
  }
  for (const [reference, node] of followers) newOfOld[reference] = node;
  if ([...followers.values()].includes(-1)) {
    const problem = 'some equations have a reference node outside the body, which is left free';
    warn({
      path: PATH,
      problem,
      remedy:
        'If it is supported or loaded in the file, put that on the body; for a periodic cell, use the method periodic-cell',
    });
  }
  return kept;
}

export function adoptJoins(
  { ties = [], equations = [] }: ImportedMesh,
  mesh: Mesh,
  newOfOld: Int32Array,
  scale: number,
  warn: Warn,
): Mesh['joins'] {
  if (ties.length + equations.length === 0) return undefined;
  const faces = boundaryFaces(mesh.elements);
  const byFirstNode = toBuckets(nodeCount(mesh), (add) =>
    faces.shapes.forEach((_, face) => add(faces.nodes[faces.start[face]], face)),
  );
  const facesOn = (surface: Int32Array): number[] => {
    const nodes = new Set(surface.map((node) => newOfOld[node]).filter((node) => node >= 0));
    const near = [...nodes].flatMap((node) => [
      ...byFirstNode.items.subarray(byFirstNode.start[node], byFirstNode.start[node + 1]),
    ]);
    return near.filter((face) => nodesOf(faces, face).every((node) => nodes.has(node)));
  };
  const [rows, covered] = [new CellList(), new CellList()];
  const coefficients: number[] = [];
  const add = (terms: Terms, yields: boolean): void => {
    rows.add(Number(yields), [...terms.keys()]);
    for (const coefficient of terms.values()) coefficients.push(coefficient);
  };
  for (const { name, on, to, gap } of ties) {
    const [own, others] = [on, to].map((surface) => placeCells(mesh, faces, facesOn(surface)));
    const seam = tieNodes(pairFaces(own, others, gap ? gap * scale : undefined), mesh.dimension);
    if (seam.equations.length === 0)
      warn({
        path: PATH,
        problem: `the surfaces of the tie "${name}" do not face each other, so it joins nothing`,
        remedy: 'Check them, or give it a position tolerance',
      });
    for (const { terms } of seam.equations) add(terms, true);
    for (const nodes of seam.faces) covered.add(0, nodes);
  }
  for (const terms of inBodyUnknowns(equations, newOfOld, mesh.dimension, warn)) if (terms.size > 0) add(terms, false);
  const { shapes: yields, start, nodes: unknowns } = rows.toCells();
  return { start, unknowns, coefficients: Float64Array.from(coefficients), yields, faces: covered.toCells() };
}
