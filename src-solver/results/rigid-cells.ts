/** What is drawn and exported of a model of rigid cells. */
import { range } from '../math/vectors';
import { collectFacets, type FacetShapes } from '../mesh/cell-facets';
import type { Field } from '../mesh/field';
import { CellList, nodeCount, nodesOf, type Mesh } from '../mesh/mesh';
import { EDGE_POINT, edgeBetween, FACE_POINT, Tessellation } from '../mesh/meshers/particles/tessellation';
import { SHAPE } from '../mesh/shapes';
import type { Surface } from './surface-types';

/** Polygons or lines of one size, each of which moves with one cell or midway between two. */
export interface Pieces {
  corners: number;
  points: Float32Array;
  /** Two nodes per piece, which may be the same. */
  nodes: Int32Array;
  elements: Int32Array;
  /** Empty for pieces that do not belong to a facet. */
  facets: Int32Array;
}

/** With `side` 0 or 1, as a face of the cell on that side. */
export function facetPieces({ dimension }: Mesh, { facets, points }: FacetShapes, side?: number): Pieces {
  const nodes = new Int32Array(2 * facets.length).map((_, at) =>
    (side ?? at & 1) === 0 ? facets[at >> 1].from : facets[at >> 1].to,
  );
  const elements = Int32Array.from(facets, ({ element }) => element);
  return { corners: dimension, points, nodes, elements, facets: Int32Array.from(facets, ({ index }) => index) };
}

/** In the plane, the triangles from each facet to the node on one side of it. Those of both sides make up the cells. */
export function planeCellPieces(mesh: Mesh, shapes: FacetShapes, side: number): Pieces {
  const lines = facetPieces(mesh, shapes, side);
  const points = new Float32Array(1.5 * lines.points.length).map((_, at) => {
    const piece = Math.floor(at / 9);
    const place = at % 9;
    return place < 6 ? lines.points[6 * piece + place] : mesh.coordinates[3 * lines.nodes[2 * piece] + place - 6];
  });
  return { ...lines, corners: 3, points };
}

/** Each triangle of a skin of tetrahedra as three quadrilaterals: a node, an edge point, the face point and an edge point. */
export function skinPieces(mesh: Mesh, radii: Float64Array, skin: Surface): Pieces {
  const tessellation = new Tessellation(mesh, radii);
  const points = new Float32Array(12 * skin.nodes.length);
  skin.cells.forEach((element, face) => {
    tessellation.load(element);
    const own = nodesOf(mesh.elements, element);
    const corners = Array.from(skin.nodes.subarray(3 * face, 3 * face + 3), (node) => own.indexOf(node));
    const centre = FACE_POINT + 6 - corners[0] - corners[1] - corners[2];
    corners.forEach((corner, k) => {
      const [ahead, behind] = [1, 2].map((turn) => EDGE_POINT + edgeBetween(corner, corners[(k + turn) % 3]));
      [corner, ahead, centre, behind].forEach((point, place) =>
        points.set(tessellation.points.subarray(3 * point, 3 * point + 3), 36 * face + 12 * k + 3 * place),
      );
    });
  });
  const nodes = new Int32Array(2 * skin.nodes.length).map((_, at) => skin.nodes[at >> 1]);
  const elements = skin.nodes.map((_, piece) => skin.cells[Math.floor(piece / 3)]);
  return { corners: 4, points, nodes, elements, facets: range(0) };
}

/** How far each corner moves with its cells. Rotations are in degrees. */
export function motionOf(
  { coordinates }: Mesh,
  { corners, points, nodes }: Pieces,
  displacement: ArrayLike<number>,
  rotation: ArrayLike<number>,
): Float32Array {
  const motion = new Float32Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    for (let side = 0; side < 2; side++) {
      const node = 3 * nodes[2 * Math.floor(at / (3 * corners)) + side];
      for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
        const turn =
          rotation[node + j] * (points[at + k] - coordinates[node + k]) -
          rotation[node + k] * (points[at + j] - coordinates[node + j]);
        motion[at + i] += (displacement[node + i] + (turn * Math.PI) / 180) / 2;
      }
    }
  }
  return motion;
}

/**
 * For other programs: a frame with each facet that has opened or slid as a further element, and with the radii of any
 * particles. A field is NaN where it has no value. `origins` has the element of `mesh` that each new one lies in.
 */
export function withFacetsAsElements(mesh: Mesh, given: Field[]): { mesh: Mesh; fields: Field[]; origins: Int32Array } {
  const onFacets = given.filter(({ location }) => location === 'facet');
  const pieces = facetPieces(
    mesh,
    collectFacets(mesh, ({ index }) => onFacets.some(({ values }) => values[index] > 0)),
  );
  const cells = new CellList();
  mesh.elements.shapes.forEach((shape, element) => cells.add(shape, nodesOf(mesh.elements, element)));
  const elementCount = cells.count;
  pieces.elements.forEach((_, piece) => {
    const corners = range(pieces.corners).map((corner) => nodeCount(mesh) + pieces.corners * piece + corner);
    cells.add(pieces.corners === 2 ? SHAPE.line2 : SHAPE.tri3, corners);
  });
  const coordinates = new Float64Array(mesh.coordinates.length + pieces.points.length);
  coordinates.set(mesh.coordinates);
  coordinates.set(pieces.points, mesh.coordinates.length);

  const radius = { name: 'radius', title: 'Radius', quantity: 'length', location: 'node', components: 1 } as const;
  const radii = mesh.dual?.type === 'particles' ? [{ ...radius, values: Float32Array.from(mesh.dual.radii) }] : [];
  const rotation = given.find(({ name }) => name === 'rotation');
  const fields = [...given, ...radii].map((field): Field => {
    const { name, location, components, values: own } = field;
    const values = new Float32Array(components * (location === 'node' ? coordinates.length / 3 : cells.count)).fill(
      NaN,
    );
    if (location === 'facet') pieces.facets.forEach((facet, piece) => (values[elementCount + piece] = own[facet]));
    else values.set(own);
    if (name === 'displacement' && rotation) values.set(motionOf(mesh, pieces, own, rotation.values), own.length);
    return { ...field, location: location === 'node' ? location : 'element', values };
  });
  const origins = range(cells.count).map((cell) => (cell < elementCount ? cell : pieces.elements[cell - elementCount]));
  return { mesh: { ...mesh, coordinates, elements: cells.toCells() }, fields, origins };
}
