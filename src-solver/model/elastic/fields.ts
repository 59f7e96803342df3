import type { Field } from '../../mesh/field';

/** `values` has x, y and z of each node. */
export function displacementField(values: Float32Array): Field {
  return { name: 'displacement', title: 'Displacement', quantity: 'length', location: 'node', components: 3, values };
}

export function stressField(location: Field['location'], values: Float32Array): Field {
  return { name: 'stress', title: 'Stress', quantity: 'stress', location, components: 6, drawn: 'smooth', values };
}

export function strainField(location: Field['location'], values: Float32Array): Field {
  return { name: 'strain', title: 'Strain', quantity: 'ratio', location, components: 6, drawn: 'smooth', values };
}
