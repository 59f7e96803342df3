import { Circle, MousePointer2, Slash, Spline, Square } from 'lucide-vue-next';
import type { Component } from 'vue';
import type { Tool } from './sketch-store';

export const TOOLS: { tool: Tool; label: string; key: string; icon: Component }[] = [
  { tool: 'select', label: 'Select', key: 'S', icon: MousePointer2 },
  { tool: 'line', label: 'Line', key: 'L', icon: Slash },
  { tool: 'arc', label: 'Arc', key: 'A', icon: Spline },
  { tool: 'rectangle', label: 'Rectangle', key: 'R', icon: Square },
  { tool: 'circle', label: 'Circle', key: 'C', icon: Circle },
];
