/** The opening-mode stress intensity, for a cut through the lattice or for half of a crack on a line of symmetry. */
import { resolveTarget, type Warn } from '../../mesh/groups';
import { positionOf, type Mesh } from '../../mesh/mesh';
import type { Reader } from '../../model/monitors/derived-probes';
import type { ProjectCore } from '../../model/project-core';
import { briefPoint, refuse, type KeyPath } from '../../schema/errors';
import type { DerivedMonitorOf } from '../../schema/sections/derived-monitors';
import { AXES } from '../../schema/sections/stages';
import type { Lattice } from './lattice';
import { CORNERS } from './springs';

/** A quantity that is linear in the displacements, as pairs of unknown and weight. */
type Terms = [number, number][];

const sumOf = (terms: Terms, u: Float64Array): number =>
  terms.reduce((sum, [unknown, weight]) => sum + weight * u[unknown], 0);

function heldAlong({ stages }: ProjectCore, mesh: Mesh, axis: number): Set<number> {
  const nodes = stages.flatMap(({ constraints }, stage) =>
    constraints.flatMap((constraint, index) =>
      typeof constraint[AXES[axis]] === 'number'
        ? [...resolveTarget(mesh, constraint.on, 'nodes', ['stages', stage, 'constraints', index, 'on'], () => {})]
        : [],
    ),
  );
  return new Set(nodes);
}

/** Half the opening at each node behind the tip; of a crack with two tips, as far as its middle. */
function halfOpenings({ grid }: Lattice, tip: number, along: number, sign: number, held: Set<number>): Terms[] {
  const across = 1 - along;
  const start = grid.locate(positionOf(grid.mesh, tip)).map(Math.round);
  const openings: Terms[] = [];
  for (let step = 1; ; step++) {
    const point = start.map((line, axis) => (axis === along ? line - sign * step : line));
    const towardsTip = grid.around(point).filter(({ corner }) => CORNERS[corner][along] === -sign);
    if (towardsTip.length === 0) return openings;
    const nodes = towardsTip.map((place) => grid.nodeOf(place));
    const isShut = nodes.length === 2 ? nodes[0] === nodes[1] : held.has(nodes[0]);
    if (isShut) return openings.slice(0, step >> 1);
    // Half a crack opens against its line of symmetry, on which the tip stays.
    if (nodes.length === 1 && !held.has(tip)) return openings;
    openings.push(
      towardsTip.flatMap(({ corner }, index): Terms => {
        const weight = -CORNERS[corner][across] / nodes.length;
        return [
          [2 * nodes[index] + across, weight],
          [2 * tip + across, -weight],
        ];
      }),
    );
  }
}

/** The force that keeps the tip shut, per unit thickness: the mean of what the cells on either side need. */
function closingForce(lattice: Lattice, place: number[], across: number): Terms {
  const around = lattice.grid.around(place);
  return around.flatMap(({ cell, corner }) => {
    const row = lattice.stiffnessOf(cell).subarray(8 * (2 * corner + across));
    const factor = (2 * CORNERS[corner][across]) / (around.length * lattice.thickness);
    return Array.from({ length: 8 }, (_, local): Terms[number] => [
      2 * lattice.grid.nodeOf({ cell, corner: local >> 1 }) + (local & 1),
      factor * row[local],
    ]);
  });
}

/** Equation 54: where the least-squares line through values at 1, 2, 3, … meets zero. */
function intercept(values: number[]): number {
  const count = values.length;
  const weightOf = (index: number): number => (2 * (2 * count + 1) - 6 * (index + 1)) / (count * (count - 1));
  return values.reduce((sum, value, index) => sum + weightOf(index) * value, 0);
}

export function intensityReader(
  lattice: Lattice,
  project: ProjectCore,
  { on, direction, by }: DerivedMonitorOf<'stress-intensity'>,
  path: KeyPath,
  warn: Warn,
): Reader {
  const { mesh, grid, elasticities } = lattice;
  const tips = resolveTarget(mesh, on, 'nodes', [...path, 'on'], warn);
  if (tips.length > 1) refuse([...path, 'on'], `this is ${tips.length} nodes`, 'Select the tip as a point');
  const along = direction.endsWith('x') ? 0 : 1;
  const sign = direction.startsWith('-') ? -1 : 1;
  const position = positionOf(mesh, tips[0]);
  const place = grid.locate(position).map(Math.round);
  const around = grid.around(place);
  const openings = halfOpenings(lattice, tips[0], along, sign, heldAlong(project, mesh, 1 - along));
  const isWhole = around.every((corner) => grid.nodeOf(corner) === tips[0]);
  const ahead = around.filter(({ corner }) => CORNERS[corner][along] === -sign);
  if (openings.length < 2 || !isWhole || 2 * ahead.length !== around.length) {
    const problem = `no crack of two cells or more ends at ${briefPoint(position)} in the direction ${direction}`;
    refuse(path, problem, 'Select the tip of a crack, or the first held node on a line of symmetry');
  }
  const elasticity = elasticities[around[0].cell];
  if (around.some(({ cell }) => elasticities[cell] !== elasticity))
    refuse([...path, 'on'], 'the tip lies between materials, where this factor has no meaning', 'Move the tip');

  // E in plane stress, and E / (1 − ν²) in plane strain.
  const { lambda, shearModulus } = elasticity;
  const modulus = (4 * shearModulus * (lambda + shearModulus)) / (lambda + 2 * shearModulus);
  if (by === 'extrapolation') {
    // Equation 53, in which 2G / (1 + κ) is a quarter of that modulus.
    const apparent = (opening: number, index: number): number =>
      (modulus / 4) * Math.sqrt((2 * Math.PI) / ((index + 1) * grid.cellSize)) * opening;
    return (u) => intercept(openings.map((terms, index) => apparent(sumOf(terms, u), index)));
  }
  const force = closingForce(lattice, place, 1 - along);
  return (u) => {
    const opening = sumOf(openings[0], u);
    return Math.sign(opening) * Math.sqrt(Math.abs((modulus * sumOf(force, u) * opening) / grid.cellSize));
  };
}
