import type { ProjectCore } from '../core';
import { finding, type Findings } from './findings';

const WITH_FLOW = ['coupled-particles', 'homogenised-particles'];
const REMEDY = `Use ${WITH_FLOW.join(' or ')}`;

/** Refuses what belongs to flow or to a periodic cell, for a method that has neither. */
export function* checkFlowKeys({ stages, materials, monitors }: ProjectCore, method: string): Findings {
  const [hasFlow, isCell] = [WITH_FLOW.includes(method), method === 'periodic-cell'];
  for (const [index, { type }] of stages.entries()) {
    if (type === 'flow' && !hasFlow)
      yield finding(['stages', index, 'type'], 'this method solves no flow in time', `${REMEDY}, or another stage`);
  }
  for (const [name, { type }] of Object.entries(materials)) {
    if (type === 'saturated-particles' && !hasFlow && !isCell)
      yield finding(
        ['materials', name, 'type'],
        'this law is for particles with flow',
        `${REMEDY}, or another material`,
      );
  }
  for (const [name, { type }] of Object.entries(monitors)) {
    const path = ['monitors', name, 'type'];
    if ((type === 'pore-pressure' || type === 'flow') && !hasFlow)
      yield finding(path, `this method has no ${type} monitor`, `${REMEDY}, or remove it`);
    if (type === 'effective' && !isCell)
      yield finding(path, 'this method finds no effective properties', 'Use periodic-cell, or remove it');
  }
}
