const ANCHORS: Record<string, CanvasTextAlign> = { start: 'start', middle: 'center', end: 'end' };

function pathOf(shape: SVGGraphicsElement): Path2D {
  if (!(shape instanceof SVGCircleElement)) return new Path2D(shape.getAttribute('d') ?? '');
  const path = new Path2D();
  path.arc(shape.cx.baseVal.value, shape.cy.baseVal.value, shape.r.baseVal.value, 0, 2 * Math.PI);
  return path;
}

/** Copies the paths, circles and texts of an overlay. Drawn as an image, it would lose the page's font and colours. */
export function paintSvg(context: CanvasRenderingContext2D, svg: SVGSVGElement): void {
  for (const shape of svg.querySelectorAll<SVGGraphicsElement>('path, circle, text')) {
    const style = getComputedStyle(shape);
    const { a, b, c, d, e, f } = shape.getCTM() ?? new DOMMatrix();
    context.save();
    context.transform(a, b, c, d, e, f);
    context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    context.textAlign = ANCHORS[style.textAnchor];
    context.lineWidth = parseFloat(style.strokeWidth);
    context.lineJoin = style.strokeLinejoin as CanvasLineJoin;
    context.setLineDash((style.strokeDasharray.match(/[\d.]+/g) ?? []).map(Number));
    const isText = shape instanceof SVGTextElement;
    const [x, y] = ['x', 'y'].map((name) => Number(shape.getAttribute(name)));
    for (const part of style.paintOrder.startsWith('stroke')
      ? (['stroke', 'fill'] as const)
      : (['fill', 'stroke'] as const)) {
      if (style[part] === 'none') continue;
      context[`${part}Style`] = style[part];
      context.globalAlpha = Number(style[`${part}Opacity`]);
      if (isText) context[`${part}Text`](shape.textContent?.trim() ?? '', x, y);
      else context[part](pathOf(shape));
    }
    context.restore();
  }
}
