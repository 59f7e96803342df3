import { unitLabel } from '../../schema/units';
import { projectDeclaration, variantsOf, variantType, type Declaration } from './declarations';

const INTRODUCTION = `# Project keys

Written from the parameter declarations by \`npm run reference\`. Units are those of N-mm; an N-m project has m, Pa, J and N/m.
A key in **bold** is required. A _place_ is the name of a group, one of the types listed under \`groups\`, or a list of names and selections for their union.
Any number may be an [expression](projects.md#variables-and-expressions): text that starts with \`=\`, such as \`"=geometry.depth / 2"\`.
For completion in a text editor, point \`$schema\` at \`resources/project.schema.json\`.
`;

function valuesOf(declaration: Declaration): string {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, quantity = declaration.items?.quantity } = declaration;
  if (declaration.refersTo === 'group') return 'place';
  if (declaration.enum) return declaration.enum.map((value) => `\`${value}\``).join(', ');
  const bounds = Object.entries({ '≥': minimum, '>': exclusiveMinimum, '≤': maximum, '<': exclusiveMaximum })
    .filter(([, bound]) => bound !== undefined && Math.abs(bound) < Number.MAX_SAFE_INTEGER)
    .map(([sign, bound]) => `${sign} ${bound}`);
  const kind = { array: 'list', boolean: 'true or false', string: 'text', integer: 'whole number' }[
    String(declaration.type)
  ];
  return [kind, quantity && unitLabel(quantity, 'N-mm'), ...bounds].filter(Boolean).join(', ');
}

/** The declaration that has keys of its own inside this one, and what its path adds. */
function innerOf(declaration: Declaration): [Declaration, string] {
  if (declaration.items)
    return [declaration.items.anyOf?.find(({ properties }) => properties) ?? declaration.items, '[]'];
  return typeof declaration.additionalProperties === 'object'
    ? [declaration.additionalProperties, '.NAME']
    : [declaration, ''];
}

function sectionsOf(declaration: Declaration, path: string, seen: Map<string, string>): string[] {
  const variants = variantsOf(declaration);
  if (variants.length > 0) return variants.flatMap((variant) => sectionsOf(variant, path, seen));
  if (!declaration.properties) return [];
  const type = variantType(declaration);
  const heading = `${path.includes('.') && !path.endsWith('.NAME') ? '###' : '##'} ${path ? `\`${path}\`` : 'Top level'}${type ? `, type \`${type}\`` : ''}`;
  const identity = JSON.stringify(declaration);
  if (seen.has(identity)) return [`${heading}\n\nAs in \`${seen.get(identity)}\`.\n`];
  seen.set(identity, path);

  const keys = Object.entries(declaration.properties).filter(([key]) => key !== 'type');
  const rows = keys.map(([key, child]) => {
    const name = declaration.required?.includes(key) ? `**\`${key}\`**` : `\`${key}\``;
    const fallback =
      child.default === undefined || ['[]', '{}', '""'].includes(JSON.stringify(child.default))
        ? ''
        : `\`${JSON.stringify(child.default)}\``;
    return `| ${name} | ${valuesOf(child)} | ${fallback} | ${child.symbol ? `${child.symbol}. ` : ''}${child.description} |`;
  });
  const table =
    rows.length > 0 ? ['| Key | Values | Default | Meaning |', '|---|---|---|---|', ...rows, ''].join('\n') : '';
  const children = keys.flatMap(([key, child]) => {
    const [inner, suffix] = innerOf(child);
    return child.refersTo === 'group' || child.items?.refersTo === 'group'
      ? []
      : sectionsOf(inner, `${path ? `${path}.` : ''}${key}${suffix}`, seen);
  });
  return [[`${heading}\n`, type && `${declaration.description}\n`, table].filter(Boolean).join('\n'), ...children];
}

export function referencePage(): string {
  return [INTRODUCTION, ...sectionsOf(projectDeclaration(), '', new Map())].join('\n');
}
