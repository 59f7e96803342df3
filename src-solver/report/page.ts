/** A report as one HTML file, which loads nothing and runs nothing. */
import { chartSvg } from './chart-svg';
import type { Exhibit } from './exhibits';
import { Markup, markup } from './markup';
import { RAMP, type Picture } from './pictures';

export type Figure = Omit<Picture, 'raster'> & { type: 'figure'; width: number; pngBase64: string };

export interface Report {
  title: string;
  subtitle: string;
  description?: string;
  sections: { title: string; parts: (Exhibit | Figure)[]; isCompact?: boolean }[];
}

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const STYLE = new Markup(`
body { max-width: 760px; margin: 32px auto; padding: 0 16px; color: #1c232b; background: #fff; font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; print-color-adjust: exact; -webkit-print-color-adjust: exact }
h1 { margin-bottom: 0 }
h2 { margin-top: 28px; border-bottom: 1px solid #c4cad1; font-size: 18px; break-after: avoid }
caption, figcaption { padding-bottom: 4px; font-weight: 600; text-align: left; break-after: avoid }
table { width: 100%; margin: 14px 0; border-collapse: collapse; font-size: 12.5px; font-variant-numeric: tabular-nums }
th, td { padding: 3px 10px 3px 0; border-bottom: 1px solid #e6e9ed; text-align: left; vertical-align: top; overflow-wrap: break-word }
th, .subtitle { color: #55606c; font-weight: 400 }
figure { margin: 16px 0 }
figure, tr { break-inside: avoid }
img { display: block; max-width: 100%; margin: auto }
.compact table { table-layout: fixed }
.compact td:first-child { width: 52% }
.compact td:nth-child(2n) { width: 8% }
.notes { white-space: pre-wrap }
.warning { padding: 4px 10px; border-left: 3px solid #c77700; background: #fff6e5 }
.key { margin: 2px 0; font-size: 12px; text-align: center }
.key i { display: inline-block; width: 14px; height: 5px; margin: 0 5px 2px 0 }
.key .ramp { width: 200px; height: 9px; margin: 0 6px; background: linear-gradient(to right, ${RAMP.map((colour) => `rgb(${colour.join()})`).join()}) }
@media print { body { margin: 0 auto } }
`);

function partOf(part: Exhibit | Figure): Markup {
  switch (part.type) {
    case 'note':
    case 'warning':
      return markup`<p class="${part.type}">${part.text}</p>\n`;
    case 'table': {
      const head =
        part.head.length > 0 && markup`<thead><tr>${part.head.map((cell) => markup`<th>${cell}</th>`)}</tr></thead>`;
      const rows = part.rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
      return markup`<table><caption>${part.title}</caption>${head}<tbody>${rows}</tbody></table>\n`;
    }
    case 'chart':
      return markup`<figure><figcaption>${part.title}</figcaption>${chartSvg(part)}</figure>\n`;
    case 'figure': {
      const { caption, width, pngBase64, range } = part;
      const key = range && markup`<p class="key">${range[0]}<i class="ramp"></i>${range[1]}</p>`;
      return markup`<figure><figcaption>${caption}</figcaption><img alt="${caption}" width="${width}" src="data:image/png;base64,${pngBase64}">${key}</figure>\n`;
    }
  }
}

export function reportPage({ title, subtitle, description, sections }: Report): string {
  const body = sections
    .filter(({ parts }) => parts.length > 0)
    .map(
      ({ title: heading, parts, isCompact }) =>
        markup`<section class="${isCompact && 'compact'}"><h2>${heading}</h2>\n${parts.map(partOf)}</section>\n`,
    );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width"><title>${title}</title><style>${STYLE}</style></head>
<body><h1>${title}</h1><p class="subtitle">${subtitle}</p>${description && markup`<p class="notes">${description}</p>`}
${body}</body></html>
`.text;
}
