/** Standard tests on C30/37 concrete, each with its supports, loading and gauges. */
import { concreteOfStrength } from '../materials/model-code';
import type { JsonObject } from '../schema/json';
import type { Selection } from '../schema/sections/selection';
import type { ProjectInput } from './schema';

export interface Template {
  name: string;
  description: string;
  document: JsonObject;
}

type Parts = Pick<ProjectInput, 'geometry' | 'mesh' | 'monitors'> & Partial<ProjectInput>;
type Stage = Extract<ProjectInput['stages'][number], { type: 'static' }>;
type Monitors = NonNullable<ProjectInput['monitors']>;

const { youngsModulus, tensileStrength, fractureEnergy } = concreteOfStrength(38);
const elasticity = { youngsModulus, poissonRatio: 0.2 };

const concrete = {
  type: 'isotropic-damage',
  ...elasticity,
  tensileStrength,
  equivalentStrain: { type: 'rankine' },
  softening: { type: 'exponential', fractureEnergy },
  regularization: { type: 'crack-band' },
} as const;

const crushable = { ...concrete, equivalentStrain: { type: 'modified-von-mises', strengthRatio: 13 } } as const;

const box = (min: number[], max: number[]): { type: 'box'; min: number[]; max: number[] } => ({
  type: 'box',
  min,
  max,
});
const origin: Selection = { type: 'point', at: [0, 0] };

function template(
  name: string,
  title: string,
  description: string,
  parts: Parts,
  stage: Omit<Stage, 'type'>,
): Template {
  const project: ProjectInput = {
    format: 1,
    title,
    units: 'N-mm',
    space: { type: 'plane-stress', thickness: 100 },
    method: { type: 'finite-elements' },
    materials: { concrete },
    regions: [{ on: 'all', material: 'concrete' }],
    stages: [{ type: 'static', stopWhen: { monitor: 'load', belowPeak: 0.05 }, ...stage }],
    ...parts,
  };
  return { name, description, document: JSON.parse(JSON.stringify(project)) as JsonObject };
}

/** Keeps a concentrated load from cracking the concrete right under it, as a steel fitting would. */
const elasticAround = (on: ReturnType<typeof box>): Partial<ProjectInput> => ({
  materials: { concrete, uncracked: { type: 'elastic', ...elasticity } },
  regions: [
    { on: 'all', material: 'concrete' },
    { on, material: 'uncracked' },
  ],
});

const loadAndTravel = (on: string, direction: 'y' | '-y', travel: string): Monitors => ({
  load: { type: 'reaction', on, direction },
  [travel]: { type: 'displacement', on, direction },
});

const NOTCHED_BEAM = { type: 'notched-beam', length: 440, depth: 100, span: 400, notchDepth: 30 } as const;

const loadAndElongation: Monitors = {
  load: { type: 'reaction', on: 'ymax', direction: 'y' },
  elongation: { type: 'gauge', from: 'gauge_lower', to: 'gauge_upper', direction: 'y' },
};

const cmod = { type: 'gauge', from: 'mouth_left', to: 'mouth_right', direction: 'x' } as const;

function bending(name: string, title: string, description: string, loadSpan: number): Template {
  return template(
    name,
    title,
    description,
    {
      geometry: { ...NOTCHED_BEAM, notchWidth: 2, loadWidth: 10, loadSpan },
      mesh: { type: 'triangles', size: 12, refinements: [{ on: box([-20, 0], [20, 100]), size: 2 }] },
      monitors: { cmod, ...loadAndTravel('load', '-y', 'deflection') },
    },
    {
      constraints: [
        { on: 'support_left', x: 0, y: 0 },
        { on: 'support_right', y: 0 },
      ],
      loads: [{ type: 'force', on: 'load', y: -1000 }],
      control: { type: 'gauge', monitor: 'cmod', target: 1, steps: 100, stepGrowth: 10 },
    },
  );
}

const supportedBelow = [
  { on: 'ymin', y: 0 },
  { on: origin, x: 0 },
];

const clamped = (y: number): Stage['constraints'] => [
  { on: 'ymin', x: 0, y: 0, z: 0 },
  { on: 'ymax', x: 0, y, z: 0 },
];

export const TEMPLATES: readonly Template[] = [
  bending('three-point-bending', 'Three-point bending', 'A notched beam under CMOD control.', 0),
  bending('four-point-bending', 'Four-point bending', 'A notched beam loaded at its third points.', 133),
  template(
    'direct-tension',
    'Direct tension',
    'A double-notched panel between rigid platens.',
    {
      geometry: { type: 'double-notched-panel', size: [100, 150], notchDepth: 15, notchWidth: 2, gaugeLength: 40 },
      mesh: { type: 'triangles', size: 10, refinements: [{ on: box([0, 55], [100, 95]), size: 2 }] },
      monitors: loadAndElongation,
    },
    {
      constraints: [...supportedBelow, { on: 'ymax', y: 0.1 }],
      control: { type: 'gauge', monitor: 'elongation', target: 0.25, steps: 100, stepGrowth: 10 },
    },
  ),
  template(
    'splitting',
    'Splitting',
    'A cylinder on its side, between bearing strips.',
    {
      space: { type: 'plane-strain', thickness: 300 },
      geometry: { type: 'disc', diameter: 150, stripWidth: 12 },
      mesh: { type: 'triangles', size: 8, refinements: [{ on: box([-15, -75], [15, 75]), size: 2.5 }] },
      monitors: {
        load: { type: 'reaction', on: 'load', direction: '-y' },
        opening: { type: 'gauge', from: 'gauge_left', to: 'gauge_right', direction: 'x' },
      },
    },
    {
      constraints: [
        { on: 'support', x: 0, y: 0 },
        { on: 'load', x: 0, y: -0.1 },
      ],
      control: { type: 'gauge', monitor: 'opening', target: 0.06, steps: 60 },
      stopWhen: { monitor: 'load', belowPeak: 0.93 },
    },
  ),
  template(
    'compression',
    'Compression',
    'A prism between bonded platens. Damage gives its strength, but not its crushing.',
    {
      geometry: { type: 'rectangle', size: [100, 200] },
      mesh: { type: 'triangles', size: 5 },
      materials: { concrete: crushable },
      monitors: loadAndTravel('ymax', '-y', 'shortening'),
    },
    {
      constraints: [
        { on: 'ymin', x: 0, y: 0 },
        { on: 'ymax', x: 0, y: -0.6 },
      ],
      control: { type: 'displacement', steps: 60 },
      stopWhen: { monitor: 'load', belowPeak: 0.7 },
    },
  ),
  template(
    'wedge-splitting',
    'Wedge splitting',
    'A notched block prised open by two horizontal forces.',
    {
      geometry: { type: 'wedge-splitting', size: [200, 200], groove: [40, 30], notchDepth: 100, notchWidth: 2 },
      mesh: { type: 'triangles', size: 12, refinements: [{ on: box([-20, 0], [20, 110]), size: 2 }] },
      ...elasticAround(box([-100, 160], [100, 200])),
      monitors: { load: { type: 'reaction', on: 'load_right', direction: 'x' }, cmod },
    },
    {
      constraints: [
        { on: 'support', x: 0, y: 0 },
        { on: 'load_left', x: -0.5 },
        { on: 'load_right', x: 0.5 },
      ],
      control: { type: 'gauge', monitor: 'cmod', target: 1.5, steps: 100, stepGrowth: 10 },
    },
  ),
  template(
    'l-panel',
    'L-panel',
    'A corner that cracks along a curve as its arm is lifted.',
    {
      geometry: { type: 'l-panel', side: 500, loadOffset: 30 },
      mesh: { type: 'triangles', size: 25, refinements: [{ on: box([0, 230], [270, 320]), size: 5 }] },
      ...elasticAround(box([400, 250], [500, 500])),
      monitors: loadAndTravel('load', 'y', 'lift'),
    },
    {
      constraints: [
        { on: 'base', x: 0, y: 0 },
        { on: 'load', y: 1 },
      ],
      control: { type: 'displacement', steps: 100 },
    },
  ),
  template(
    'own-outline',
    'Own outline',
    'A plate with a hole, to reshape into your own specimen.',
    {
      geometry: {
        type: 'polygon',
        vertices: [
          [0, 0],
          [120, 0],
          [120, 160],
          [0, 160],
        ].map((at) => ({ at })),
        holes: [{ type: 'circle', centre: [60, 80], radius: 20 }],
      },
      mesh: { type: 'triangles', size: 3 },
      monitors: loadAndTravel('ymax', 'y', 'elongation'),
    },
    {
      constraints: [
        { on: 'ymin', x: 0, y: 0 },
        { on: 'ymax', y: 0.25 },
      ],
      control: { type: 'displacement', steps: 100, stepGrowth: 10 },
    },
  ),
  template(
    'solid-bending',
    'Notched beam in 3D',
    'A solid beam on line supports, under CMOD control.',
    {
      space: { type: 'solid', thickness: 50 },
      geometry: { ...NOTCHED_BEAM, notchWidth: 4, loadWidth: 12 },
      mesh: { type: 'voxels', size: 12.5, refinements: [{ on: 'notch_tip', size: 5 }] },
      monitors: { cmod, ...loadAndTravel('load', '-y', 'deflection') },
    },
    {
      constraints: [
        { on: 'support_left', x: 0, y: 0, z: 0 },
        { on: 'support_right', y: 0 },
      ],
      loads: [{ type: 'force', on: 'load', y: -1000 }],
      control: { type: 'gauge', monitor: 'cmod', target: 0.8, steps: 40, stepGrowth: 10 },
    },
  ),
  template(
    'solid-dog-bone',
    'Dog-bone in 3D',
    'A solid dog-bone, pulled by its glued ends.',
    {
      space: { type: 'solid', thickness: 30 },
      geometry: { type: 'dog-bone', size: [100, 150], neckWidth: 60, radius: 72.5 },
      // Bricks step down to the neck. Were the two steps alike, it would crack at both.
      mesh: { type: 'voxels', size: 10, refinements: [{ on: box([-50, -25], [50, 5]), size: 5 }] },
      monitors: loadAndElongation,
    },
    {
      constraints: clamped(0.1),
      control: { type: 'gauge', monitor: 'elongation', target: 0.25, steps: 40, stepGrowth: 15 },
    },
  ),
  template(
    'cylinder-compression',
    'Cylinder in 3D',
    'A cylinder between bonded platens. Damage gives its strength, but not its crushing.',
    {
      space: { type: 'solid' },
      geometry: { type: 'cylinder', diameter: 100, height: 200 },
      mesh: { type: 'voxels', size: 10 },
      materials: { concrete: crushable },
      monitors: loadAndTravel('ymax', '-y', 'shortening'),
    },
    {
      constraints: clamped(-0.6),
      control: { type: 'displacement', steps: 40 },
      stopWhen: { monitor: 'load', belowPeak: 0.9 },
    },
  ),
];
