/** Small files, written out by hand or by rule. */
import { encode } from 'fast-png';
import { strToU8, zipSync } from 'fflate';

/** Two unit squares, one above the other, with a cohesive element between them. */
export const bondedDeck = (cohesive = '4, 3, 6, 5') => `*Heading
*Node
1, 0., 0.
2, 1., 0.
3, 1., 1.
4, 0., 1.
5, 0., 1.
6, 1., 1.
7, 1., 2.
8, 0., 2.
*Element, type=CPS4R, elset=Bulk
1, 1, 2, 3, 4
2, 5, 6, 7, 8
*Element, type=COH2D4, elset=Glue
3, ${cohesive}
`;

const BOX_FACES = ['0231', '4576', '0154', '2673', '0462', '1375'];

export function boxFacets(min: number[], max: number[]) {
  const corner = (code: string) => [0, 1, 2].map((axis) => ((Number(code) >> axis) & 1 ? max : min)[axis]);
  return BOX_FACES.flatMap(([a, b, c, d]) => [[a, b, c].map(corner), [a, c, d].map(corner)]);
}

export function textStl(facets: number[][][]) {
  const facet = (corners) =>
    `facet normal 0 0 0\nouter loop\n${corners.map((at) => `vertex ${at.join(' ')}\n`).join('')}endloop\nendfacet\n`;
  return Buffer.from(`solid block\n${facets.map(facet).join('')}endsolid block\n`);
}

export function binaryStl(facets: number[][][]) {
  const bytes = Buffer.alloc(84 + 50 * facets.length);
  bytes.write('solid, though binary');
  bytes.writeUInt32LE(facets.length, 80);
  facets.forEach((facet, index) =>
    facet.flat().forEach((value, at) => bytes.writeFloatLE(value, 96 + 50 * index + 4 * at)),
  );
  return bytes;
}

/** Entities are written as "TYPE code value code value …". */
export function dxf(entities: string[], blocks: string[] = [], insunits?: number) {
  const header = insunits === undefined ? [] : [`SECTION 2 HEADER 9 $INSUNITS 70 ${insunits}`, 'ENDSEC'];
  const records = [
    ...header,
    'SECTION 2 BLOCKS',
    ...blocks,
    'ENDSEC',
    'SECTION 2 ENTITIES',
    ...entities,
    'ENDSEC',
    'EOF',
  ];
  return Buffer.from(
    `${records
      .map((record) => `0 ${record}`)
      .join(' ')
      .replace(/ /g, '\r\n')}\r\n`,
  );
}

export const dxfRectangle = (width: number, height: number) =>
  `LWPOLYLINE 8 outline 70 1 10 0 20 0 10 ${width} 20 0 10 ${width} 20 ${height} 10 0 20 ${height}`;

export function greyPng(rows: number[][]) {
  return Buffer.from(
    encode({ width: rows[0].length, height: rows.length, channels: 1, data: Uint8Array.from(rows.flat()) }),
  );
}

export function greyTiff(pages: number[][][]) {
  const [width, height] = [pages[0][0].length, pages[0].length];
  const stride = 78 + width * height;
  const bytes = Buffer.alloc(8 + stride * pages.length);
  bytes.write('II*\0\x08', 'latin1');
  pages.forEach((rows, page) => {
    const start = 8 + stride * page;
    const tags = Object.entries({ 256: width, 257: height, 258: 8, 262: 1, 273: start + 78, 279: width * height });
    bytes.writeUInt16LE(tags.length, start);
    tags.forEach(([id, value], at) =>
      [Number(id) + (4 << 16), 1, value].forEach((word, i) => bytes.writeUInt32LE(word, start + 2 + 12 * at + 4 * i)),
    );
    bytes.writeUInt32LE(page + 1 < pages.length ? start + stride : 0, start + 74);
    bytes.set(rows.flat(), start + 78);
  });
  return bytes;
}

export function greyBmp(rows: number[][]) {
  const stride = 4 * Math.ceil(rows[0].length / 4);
  const bytes = Buffer.alloc(1078 + stride * rows.length);
  bytes.write('BM');
  for (const [at, value] of [
    [10, 1078],
    [14, 40],
    [18, rows[0].length],
    [22, rows.length],
    [26, 1 + (8 << 16)],
  ])
    bytes.writeUInt32LE(value, at);
  for (let grey = 0; grey < 256; grey++) bytes.fill(grey, 54 + 4 * grey, 57 + 4 * grey);
  rows.toReversed().forEach((row, at) => bytes.set(row, 1078 + stride * at));
  return bytes;
}

export function npy(type: string, shape: number[], values) {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`.padEnd(118);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'), Buffer.from(values.buffer)]);
}

export function workbook(rows: (string | number)[][]) {
  const cell = (value) =>
    typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return zipSync(
    {
      'xl/workbook.xml': strToU8('<workbook><sheets><sheet name="Beam" r:id="one"/></sheets></workbook>'),
      'xl/_rels/workbook.xml.rels': strToU8(
        '<Relationships><Relationship Id="one" Target="sheet.xml"/></Relationships>',
      ),
      'xl/sheet.xml': strToU8(
        `<sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>`,
      ),
    },
    { mtime: '2020-01-01' },
  );
}
