import { drawChart, type SvgElement } from './chart-drawing';
import type { ChartExhibit } from './exhibits';
import { markup, type Content, type Markup } from './markup';

const [WIDTH, HEIGHT] = [680, 330];

function toMarkup(node: SvgElement | string): Content {
  if (typeof node === 'string') return node;
  const attributes = Object.entries(node.attributes).map(
    ([name, value]) => value !== undefined && markup` ${name}="${value}"`,
  );
  return markup`<${node.tag}${attributes}>${node.children.map(toMarkup)}</${node.tag}>`;
}

export function chartSvg(chart: ChartExhibit): Markup {
  const { elements } = drawChart(chart, WIDTH, HEIGHT);
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${chart.title}" font-size="11" fill="#444c56">${elements.map(toMarkup)}</svg>`;
}
