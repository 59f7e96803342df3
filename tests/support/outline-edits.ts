/** Random edits of an own outline, with a record of where each feature has gone that does not use the product's. */
import fc from 'fast-check';
import {
  addInner,
  moveVertex,
  OUTLINE,
  removeInner,
  removeVertex,
  splitEdge,
} from '../../src-renderer/sketch/outline-edits';
import { carryPlaces } from '../../src-solver/project/places/carry-places';
import { plate } from './models';

export const outlineEdit = fc.record({
  kind: fc.constantFrom('split', 'split', 'move', 'remove', 'addHole', 'moveHole', 'removeHole'),
  which: fc.nat(60),
  seed: fc.nat(1000),
});

const CORNERS = [
  [0, 0],
  [120, 0],
  [120, 160],
  [50, 160],
  [0, 110],
];
const hole = (centre) => ({ type: 'circle', centre, radius: 3 });
const segment = (from, to) => ({ type: 'segment', from, to });
const isNear = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) < 1e-6;

/** Each place is a group. `feature` says what it was put on. */
const PLACES = {
  numbered: { place: 'edge2', feature: { edges: [1] } },
  extreme: { place: 'ymax', feature: { edges: [2] } },
  given: { place: 'base', feature: { edges: [0] } },
  picked: { place: segment([0, 110], [50, 160]), feature: { edges: [3] } },
  both: { place: ['edge4', 'edge5'], feature: { edges: [3, 4] } },
  corner: { place: { type: 'point', at: [120, 160] }, feature: { vertex: 2 } },
  pinned: { place: 'toe', feature: { vertex: 1 } },
  along: { place: { type: 'point', at: [120, 40] }, feature: { onEdge: 1 } },
  bore: { place: 'hole2', feature: { hole: 1 } },
  rim: { place: { type: 'point', at: [33, 30] }, feature: { rimOf: 0 } },
};

export class EditedOutline {
  /** `edges` are the first edges that the one after this vertex descends from. */
  vertices = CORNERS.map((at, id) => ({ id, at, edges: [id] }));
  holes = [0, 1].map((id) => ({ id, centre: [30 + 40 * id, 30] }));
  lost = new Set();
  merged = new Set();
  count = 0;
  document = plate({
    geometry: {
      type: 'polygon',
      vertices: [{ at: CORNERS[0], edge: 'base' }, { at: CORNERS[1], name: 'toe' }, ...CORNERS.slice(2)],
      holes: this.holes.map(({ centre }) => hole(centre)),
    },
    groups: Object.fromEntries(Object.entries(PLACES).map(([name, { place }]) => [name, place])),
  });

  /** Makes an edit as the workbench does. */
  apply(edit) {
    this.document = carryPlaces(this.document, this.edited(edit));
  }

  edited({ kind, which, seed }) {
    const { document, vertices, holes } = this;
    // No three of these are in line, so that an edge or a point never survives by chance.
    const id = 100 + this.count++;
    const at = [Math.sin(seed + 0.37 * id), Math.cos(3 * seed + id)].map((value) =>
      Number((70 + 140 * value).toFixed(5)),
    );
    const index = which % vertices.length;
    const bore = which % holes.length;
    if (kind === 'split') {
      vertices.splice(index + 1, 0, { id, at, edges: vertices[index].edges });
      return splitEdge(document, OUTLINE, index, at);
    }
    if (kind === 'move') {
      const from = vertices[index].at;
      vertices[index].at = at;
      return moveVertex(document, OUTLINE, index, from, at);
    }
    if (kind === 'remove' && vertices.length > 3) {
      this.noteRemoval(index);
      return removeVertex(document, OUTLINE, index);
    }
    if (kind === 'addHole') return holes.push({ id, centre: at }) && addInner(document, 'hole', hole(at));
    if (kind === 'moveHole' && holes.length > 0) {
      holes[bore].centre = at;
      return { ...document, geometry: { ...document.geometry, holes: holes.map(({ centre }) => hole(centre)) } };
    }
    if (kind === 'removeHole' && holes.length > 0) {
      holes.splice(bore, 1);
      return removeInner(document, [...OUTLINE, 'holes', bore], []);
    }
    return document;
  }

  /** An edge is lost when it is merged with one that is not in the same place. */
  noteRemoval(index) {
    const [previous, removed] = [this.vertices.at(index - 1), this.vertices[index]];
    for (const [name, { feature }] of Object.entries(PLACES)) {
      const holds = ({ edges }) => edges.some((edge) => feature.edges?.includes(edge));
      if (holds(previous) !== holds(removed)) this.lost.add(name);
    }
    previous.edges = [...new Set([...previous.edges, ...removed.edges])];
    previous.edges.forEach((edge) => this.merged.add(edge));
    this.vertices.splice(index, 1);
  }

  /** The positions of the edges that a place names. */
  edgesOf(place) {
    const { vertices } = this.document.geometry;
    const [, extreme] = /^y(max)$/.exec(place) ?? [];
    const top = Math.max(...this.vertices.map(({ at }) => at[1]));
    return this.vertices.flatMap(({ at }, index) => {
      const to = this.vertices[(index + 1) % vertices.length].at;
      const isNamed = (part) =>
        part === `edge${index + 1}` ||
        part === vertices[index].edge ||
        (extreme && at[1] === top && to[1] === top) ||
        (part.type === 'segment' && [part.from, part.to].every((end) => isNear(end, at) || isNear(end, to)));
      return [place].flat().some(isNamed) ? [index] : [];
    });
  }

  /** The names of the places that are neither on their feature nor rightly marked as lost. */
  misplaced() {
    const { vertices, holes } = this;
    return Object.keys(PLACES).filter((name) => {
      const place = this.document.groups[name];
      const { edges, vertex, onEdge, hole, rimOf } = PLACES[name].feature;
      const isLost = [place].flat().some(({ type }) => type === 'lost');
      const descends = (first) =>
        vertices.flatMap((one, index) => (one.edges.some((edge) => first.includes(edge)) ? [index] : []));
      if (edges)
        return isLost !== this.lost.has(name) || (!isLost && String(this.edgesOf(place)) !== String(descends(edges)));
      if (onEdge !== undefined) {
        if (isLost) return !this.merged.has(onEdge);
        return !descends([onEdge]).some((index) => {
          const [a, b] = [vertices[index].at, vertices[(index + 1) % vertices.length].at];
          const way = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);
          return way(a, place.at) + way(place.at, b) - way(a, b) < 1e-8;
        });
      }
      const position =
        vertex === undefined
          ? holes.findIndex(({ id }) => id === (hole ?? rimOf))
          : vertices.findIndex(({ id }) => id === vertex);
      if (isLost || position < 0) return isLost !== position < 0;
      if (hole !== undefined) return place !== `hole${position + 1}`;
      if (rimOf !== undefined) return !isNear(place.at, [holes[position].centre[0] + 3, holes[position].centre[1]]);
      return place.type === 'point'
        ? !isNear(place.at, vertices[position].at)
        : this.document.geometry.vertices[position].name !== place;
    });
  }
}
