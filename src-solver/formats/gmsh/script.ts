/** Pieces of Gmsh scripts. Only numbers are ever put into their text. */
import type { Bounds } from '../../geometry/plane';
import { extentOf } from '../../geometry/selections';
import { minus, type Point3 } from '../../geometry/space';
import { circleOf, pointAlong, type PlaneShape } from '../../geometry/specimens/outline';
import type { Refinement } from '../../mesh/meshers/sizing';
import type { Selection } from '../../schema/sections/selection';

/** A template that takes finite numbers and lists of them, and nothing else. */
export function geo(text: TemplateStringsArray, ...values: (number | readonly number[])[]): string {
  if (!values.flat().every(Number.isFinite)) throw new Error('a Gmsh script takes finite numbers only');
  return text.reduce((line, piece, index) => line + [values[index - 1]].flat().join(', ') + piece);
}

export const OPEN_CASCADE = 'SetFactory("OpenCASCADE");';

/** Writes the lengths of a project in the unit that Gmsh works in, whose tolerances are absolute. */
export class ScriptWriter {
  /** `unit` is the length of Gmsh's unit in the project. */
  constructor(readonly unit: number) {}

  private scaled(lengths: Point3): number[] {
    return lengths.map((length) => length / this.unit);
  }

  cylinder(diameter: number, height: number): string[] {
    return [OPEN_CASCADE, geo`Cylinder(1) = {0, 0, 0, ${this.scaled([0, height, 0, diameter / 2])}};`];
  }

  extrusion({ loops }: PlaneShape, thickness: number): string[] {
    const lines = [OPEN_CASCADE, 'loops() = {};'];
    let [points, curves] = [0, 0];
    const addPoint = ([x, y]: Point3): number => {
      lines.push(geo`Point(${++points}) = {${this.scaled([x, y, 0])}};`);
      return points;
    };
    loops.forEach((loop) => {
      // An arc of Gmsh's must stay under half a turn.
      const pieces = loop.flatMap((edge) => {
        const count = Math.max(1, Math.ceil(Math.abs(edge.arc) / (0.75 * Math.PI)));
        return Array.from({ length: count }, (_, piece) => ({ edge, from: addPoint(pointAlong(edge, piece / count)) }));
      });
      const first = curves + 1;
      pieces.forEach(({ edge, from }, piece) => {
        const to = pieces[(piece + 1) % pieces.length].from;
        if (edge.arc === 0) lines.push(geo`Line(${++curves}) = {${from}, ${to}};`);
        else lines.push(geo`Circle(${++curves}) = {${from}, ${addPoint(circleOf(edge).centre)}, ${to}};`);
      });
      lines.push(geo`loop = newll; Curve Loop(loop) = {${first}:${curves}}; loops() += loop;`);
    });
    return [...lines, 'Plane Surface(1) = {loops()};', geo`Extrude {0, 0, ${thickness / this.unit}} { Surface{1}; }`];
  }

  /** Puts nodes on the points and lines, and on the borders of the flat boxes, that lie on the body's surface. */
  imprint(selections: Selection[], bounds: Bounds): string[] {
    const figures = new Map(selections.flatMap((one) => figuresOf(one, bounds)).map((ends) => [ends.join(), ends]));
    if (figures.size === 0) return [];
    const lines = [...figures.values()].flatMap(([from, to]) => [
      geo`p = newp; Point(p) = {${this.scaled(from)}};`,
      to ? geo`Point(p + 1) = {${this.scaled(to)}}; c = newc; Line(c) = {p, p + 1}; curves() += c;` : 'points() += p;',
    ]);
    return [
      'points() = {}; curves() = {};',
      ...lines,
      'BooleanFragments{ Volume{:}; Delete; }{ Point{points()}; Curve{curves()}; Delete; }',
    ];
  }

  /** The sizes of `sizeField`. A slanted segment is refined with the box around it. */
  sizes(largest: number, refinements: Refinement[], growth: number, bounds: Bounds): string[] {
    const fields = refinements
      .filter(({ size }) => size < largest)
      .map(({ where, size }, index) => {
        const id = index + 2;
        const [inside, outside, reach] = this.scaled([size, largest, (largest - size) / growth]);
        const levels = geo`Field[${id}].VIn = ${inside}; Field[${id}].VOut = ${outside}; Field[${id}].Thickness = ${reach};`;
        if (where.type === 'ball') {
          const [radius, x, y, z = 0] = this.scaled([where.radius, ...where.centre]);
          return (
            geo`Field[${id}] = Ball; Field[${id}].Radius = ${radius}; Field[${id}].XCenter = ${x}; Field[${id}].YCenter = ${y}; Field[${id}].ZCenter = ${z}; ` +
            levels
          );
        }
        const { min, max } = clipped(where, bounds);
        const [[x0, y0, z0], [x1, y1, z1]] = [this.scaled(min), this.scaled(max)];
        return (
          geo`Field[${id}] = Box; Field[${id}].XMin = ${x0}; Field[${id}].XMax = ${x1}; Field[${id}].YMin = ${y0}; Field[${id}].YMax = ${y1}; Field[${id}].ZMin = ${z0}; Field[${id}].ZMax = ${z1}; ` +
          levels
        );
      });
    const smallest = geo`Field[1] = Min; Field[1].FieldsList = {2:${fields.length + 1}}; Background Field = 1;`;
    return [
      geo`Mesh.MeshSizeMax = ${largest / this.unit}; Mesh.MeshSizeFromPoints = 0;`,
      ...fields,
      ...(fields.length > 0 ? [smallest] : []),
    ];
  }
}

/** The box around a selection, as far as it lies within the bounds. */
export function clipped(selection: Selection, bounds: Bounds): Bounds {
  const within = (corner: number[]): number[] =>
    corner.map((value, axis) => Math.max(bounds.min[axis], Math.min(bounds.max[axis], value)));
  const { min, max } = extentOf(selection);
  return { min: within(min), max: within(max) };
}

/** A selection as points (one position) and lines (two). */
function figuresOf(selection: Selection, bounds: Bounds): Point3[][] {
  const spatial = ([x, y, z = 0]: number[]): Point3 => [x, y, z];
  const figure = (from: Point3, to: Point3): Point3[] => (minus(from, to).some(Boolean) ? [from, to] : [from]);
  if (selection.type === 'point') return [[spatial(selection.at)]];
  if (selection.type === 'segment') return [figure(spatial(selection.from), spatial(selection.to))];
  const { min, max } = clipped(selection, bounds);
  const spanned = [0, 1, 2].filter((axis) => max[axis] > min[axis]);
  if (spanned.length !== 2) return spanned.length < 2 ? [figure(min, max)] : [];
  const between = spanned.map((moved) => min.map((low, axis) => (axis === moved ? max[axis] : low)));
  return between.flatMap((corner) => [
    [min, corner],
    [corner, max],
  ]);
}

/** Numbers each face of the body by Gmsh's own number for it, and so leaves everything else out of the result. */
export const KEEP_SURFACE = [
  'faces() = Abs(CombinedBoundary{ Volume{:}; });',
  'For face In {0:#faces() - 1}',
  '  Physical Surface(faces(face)) = {faces(face)};',
  'EndFor',
];

/** Triangles as a mesh file in which each shell is a surface of its own, numbered from 1. */
export function shellsFile(points: Point3[], shells: number[][][]): string {
  const nodes = points.map((point, node) => `${node + 1} ${point.join(' ')}`);
  const cells = shells
    .flatMap((triangles, shell) =>
      triangles.map((corners) => `2 2 0 ${shell + 1} ${corners.map((node) => node + 1).join(' ')}`),
    )
    .map((line, cell) => `${cell + 1} ${line}`);
  const section = (name: string, lines: string[]): string =>
    `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`;
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('Nodes', nodes)}${section('Elements', cells)}`;
}
