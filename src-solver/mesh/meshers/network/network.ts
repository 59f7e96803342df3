/**
 * The two networks of a power diagram (Eliáš and Cusatis 2022, 2 and 6): a contact across each edge of the weighted
 * Delaunay tetrahedra, and a conduit through each of their faces. It knows no law.
 */
import { GrowingList } from '../../../math/lists';
import { range } from '../../../math/vectors';
import { refuse } from '../../../schema/errors';
import { nodeCount, type Mesh, type PeriodicCell } from '../../mesh';
import { edgeBetween } from '../particles/tessellation';
import { distanceBetween, EDGES, volumeOfTetrahedron } from '../tetrahedra/tetrahedra';
import { unwrap, type Unwrapped } from './periodic-packing';
import { faceNormal, powerCentres, TETRAHEDRON_FACES } from './power-centres';

/** The places in a contact's geometry: its normal, the centroid of its face from its first particle, its length and area. */
export const [NORMAL, ARM, LENGTH, AREA, CONTACT_SIZE] = [0, 3, 6, 7, 8];
/** The places in a conduit's: its direction, length and area, and the lengths of the three cracks that can cross its face. */
export const [DIRECTION, SPAN, SECTION, CRACK_LENGTH, CONDUIT_SIZE] = [0, 3, 4, 5, 8];

/** Plain data, so that it can cross to another thread. */
export interface Network {
  particles: number;
  volume: number;
  /** Two particles for each contact. */
  contactEnds: Int32Array;
  contacts: Float64Array;
  /** Of each tetrahedron, which is a control volume of the fluid. */
  volumes: Float64Array;
  /** For each edge of each tetrahedron: its contact, and the fraction of that contact's crack which the tetrahedron holds. */
  edgeContacts: Int32Array;
  edgeFractions: Float64Array;
  /** The nodes of the flow: the tetrahedra, then the faces of the surface in the order of `boundaryFaces`. */
  flowNodes: number;
  conduitEnds: Int32Array;
  conduits: Float64Array;
  /** Three for each conduit. */
  conduitContacts: Int32Array;
}

/** A conduit is at least this fraction of its face's width long, and a contact has this fraction of its squared length. */
const SHORTEST_CONDUIT = 1e-5;
const SMALLEST_CONTACT = 1e-9;
const FACE_EDGES = TETRAHEDRON_FACES.map((face) =>
  face.map((corner, side) => edgeBetween(corner, face[(side + 1) % 3])),
);

interface Tetrahedra {
  mesh: Mesh;
  weights: Float64Array;
  particleOf: Int32Array;
  period?: number[];
}

class Builder {
  private readonly ends = new GrowingList(Int32Array);
  private readonly geometry = new GrowingList(Float64Array);
  private readonly edgeContacts: Int32Array;
  private readonly centres: Float64Array;
  private readonly particles: number;
  /** For each conduit, the faces on its two sides, as 4 × tetrahedron + face; −1 beyond the surface. */
  private readonly sides: number[] = [];

  constructor(private readonly given: Tetrahedra) {
    const { mesh, weights, particleOf, period } = given;
    this.particles = particleOf.reduce((most, particle) => Math.max(most, particle + 1), 0);
    this.edgeContacts = new Int32Array(6 * mesh.elements.shapes.length);
    this.centres = powerCentres(mesh, weights, !period);
    this.findContacts();
    this.findConduits();
  }

  /** A contact is known by its two particles, and by how many periods lie between them. */
  private findContacts(): void {
    const { mesh, particleOf, period } = this.given;
    const xyz = mesh.coordinates;
    const known = new Map<number, number>();
    for (let item = 0; item < this.edgeContacts.length; item++) {
      const first = 4 * Math.floor(item / 6);
      let from = mesh.elements.nodes[first + EDGES[item % 6][0]];
      let to = mesh.elements.nodes[first + EDGES[item % 6][1]];
      if (particleOf[from] > particleOf[to]) [from, to] = [to, from];
      let code = 0;
      for (let axis = 0; period && axis < 3; axis++)
        code =
          5 * code +
          2 +
          Math.floor(xyz[3 * to + axis] / period[axis]) -
          Math.floor(xyz[3 * from + axis] / period[axis]);
      if (particleOf[from] === particleOf[to])
        refuse(['method'], 'the periodic cell is so thin that a particle touches its own copy', 'Make it larger');
      const key = 125 * (particleOf[from] * this.particles + particleOf[to]) + code;
      let contact = known.get(key);
      if (contact === undefined) {
        known.set(key, (contact = known.size));
        const length = distanceBetween(xyz, from, to);
        this.ends.pushAll([particleOf[from], particleOf[to]]);
        for (let axis = 0; axis < 3; axis++) this.geometry.push((xyz[3 * to + axis] - xyz[3 * from + axis]) / length);
        this.geometry.pushAll([0, 0, 0, length, 0]);
      }
      this.edgeContacts[item] = contact;
    }
  }

  /** A face is known by its two lowest contacts. */
  private findConduits(): void {
    const { edgeContacts, sides } = this;
    const known = new Map<number, number>();
    for (let side = 0; side < (4 * edgeContacts.length) / 6; side++) {
      const [a, b, c] = FACE_EDGES[side & 3].map((edge) => edgeContacts[6 * (side >> 2) + edge]);
      const lowest = Math.min(a, b, c);
      const key = lowest * this.ends.length + (a + b + c - lowest - Math.max(a, b, c));
      const at = known.get(key);
      if (at === undefined) known.set(key, sides.push(side, -1) - 1);
      else sides[at] = side;
    }
  }

  private cornerOf(side: number, corner: number): number {
    return this.given.mesh.elements.nodes[(side & ~3) + TETRAHEDRON_FACES[side & 3][corner]];
  }

  /** From the centroid of a face to the centre of its tetrahedron; the same for every copy in a periodic cell. */
  private offsetOfCentre(side: number): number[] {
    const xyz = this.given.mesh.coordinates;
    const [a, b, c] = [this.cornerOf(side, 0), this.cornerOf(side, 1), this.cornerOf(side, 2)];
    return [0, 1, 2].map(
      (axis) => this.centres[3 * (side >> 2) + axis] - (xyz[3 * a + axis] + xyz[3 * b + axis] + xyz[3 * c + axis]) / 3,
    );
  }

  /** Measures a conduit, and adds to each of its contacts the triangle between the conduit and that contact's edge. */
  private measure(conduit: number, conduits: Float64Array, crossing: Int32Array): void {
    const { mesh, weights, particleOf } = this.given;
    const xyz = mesh.coordinates;
    const contacts = this.geometry.values;
    const [side, other] = [this.sides[2 * conduit], this.sides[2 * conduit + 1]];
    const doubled = faceNormal(mesh, side >> 2, side & 3);
    const section = Math.sqrt(doubled[0] ** 2 + doubled[1] ** 2 + doubled[2] ** 2) / 2;
    const normal = doubled.map((value) => value / (2 * section));
    const near = this.offsetOfCentre(side);
    const height = (point: number[]): number => point[0] * normal[0] + point[1] * normal[1] + point[2] * normal[2];
    const far = other < 0 ? near.map((value, axis) => value - height(near) * normal[axis]) : this.offsetOfCentre(other);
    const at = CONDUIT_SIZE * conduit;
    conduits.set(normal, at + DIRECTION);
    conduits[at + SPAN] = Math.max(height(far) - height(near), SHORTEST_CONDUIT * Math.sqrt(section));
    conduits[at + SECTION] = section;

    for (let edge = 0; edge < 3; edge++) {
      const [a, b, c] = [
        this.cornerOf(side, edge),
        this.cornerOf(side, (edge + 1) % 3),
        this.cornerOf(side, (edge + 2) % 3),
      ];
      const contact = (crossing[3 * conduit + edge] = this.edgeContacts[6 * (side >> 2) + FACE_EDGES[side & 3][edge]]);
      const row = CONTACT_SIZE * contact;
      const length = contacts[row + LENGTH];
      const fraction = 0.5 + (weights[a] - weights[b]) / (2 * length * length);
      let [area, median] = [0, 0];
      // The triangle from the edge's point of equal power to the two ends of the conduit.
      for (let axis = 0; axis < 3; axis++) {
        const centroid = (xyz[3 * a + axis] + xyz[3 * b + axis] + xyz[3 * c + axis]) / 3;
        const foot = xyz[3 * a + axis] + fraction * (xyz[3 * b + axis] - xyz[3 * a + axis]) - centroid;
        toNear[axis] = near[axis] - foot;
        toFar[axis] = far[axis] - foot;
        toFoot[axis] = foot + centroid - xyz[3 * (particleOf[a] < particleOf[b] ? a : b) + axis];
        median += ((xyz[3 * a + axis] + xyz[3 * b + axis]) / 2 - centroid) ** 2;
      }
      for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3)
        area += ((xyz[3 * b + i] - xyz[3 * a + i]) * (toNear[j] * toFar[k] - toNear[k] * toFar[j])) / (2 * length);
      contacts[row + AREA] += area;
      for (let axis = 0; axis < 3; axis++)
        contacts[row + ARM + axis] += area * (toFoot[axis] + (toNear[axis] + toFar[axis]) / 3);
      conduits[at + CRACK_LENGTH + edge] = Math.sqrt(median);
    }
  }

  /** Turns first moments into centroids. A face on the surface may have next to no area, and then sits on its edge. */
  private finishContacts(): Float64Array {
    const contacts = this.geometry.toArray();
    for (let row = 0; row < contacts.length; row += CONTACT_SIZE) {
      const [length, area] = [contacts[row + LENGTH], contacts[row + AREA]];
      const least = SMALLEST_CONTACT * length * length;
      const moment = Math.hypot(contacts[row + ARM], contacts[row + ARM + 1], contacts[row + ARM + 2]);
      const isSound = area > least && (this.given.period !== undefined || moment < 3 * length * area);
      for (let axis = 0; axis < 3; axis++)
        contacts[row + ARM + axis] = isSound
          ? contacts[row + ARM + axis] / area
          : (length / 2) * contacts[row + NORMAL + axis];
      contacts[row + AREA] = Math.max(area, least);
    }
    return contacts;
  }

  build(): Network {
    const { edgeContacts, sides } = this;
    const { coordinates, elements } = this.given.mesh;
    const count = sides.length / 2;
    const conduits = new Float64Array(CONDUIT_SIZE * count);
    const conduitContacts = new Int32Array(3 * count);
    for (let conduit = 0; conduit < count; conduit++) this.measure(conduit, conduits, conduitContacts);
    const contacts = this.finishContacts();
    const volumes = Float64Array.from(elements.shapes, (_, one) =>
      Math.max(0, volumeOfTetrahedron(coordinates, elements.nodes, one)),
    );
    const around = new Float64Array(contacts.length / CONTACT_SIZE);
    edgeContacts.forEach((contact, item) => (around[contact] += volumes[Math.floor(item / 6)]));
    let flowNodes = volumes.length;
    const conduitEnds = Int32Array.from(sides, (side) => (side < 0 ? flowNodes++ : side >> 2));
    return {
      particles: this.particles,
      volume: volumes.reduce((sum, volume) => sum + volume),
      contactEnds: this.ends.toArray(),
      contacts,
      volumes,
      edgeContacts,
      edgeFractions: Float64Array.from(
        edgeContacts,
        (contact, item) => volumes[Math.floor(item / 6)] / around[contact] || 0,
      ),
      flowNodes,
      conduitEnds,
      conduits,
      conduitContacts,
    };
  }
}

const [toNear, toFar, toFoot] = [0, 1, 2].map(() => new Float64Array(3));

/** Of a bounded body. `weights` are those that its tetrahedra were made with. */
export function boundedNetwork(mesh: Mesh, weights: Float64Array): Network {
  return new Builder({ mesh, weights, particleOf: range(nodeCount(mesh)) }).build();
}

export function periodicNetwork(cell: PeriodicCell, { mesh, particleOf, radii }: Unwrapped = unwrap(cell)): Network {
  return new Builder({ mesh, weights: radii.map((radius) => radius ** 2), particleOf, period: cell.size }).build();
}
