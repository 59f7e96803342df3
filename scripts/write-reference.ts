/** `npm run reference`: writes the reference page and the JSON Schema from the parameter declarations. */
import { writeFileSync } from 'node:fs';
import { projectJsonSchema } from '../src-solver/project/declarations/json-schema';
import { referencePage } from '../src-solver/project/declarations/reference-page';

writeFileSync('docs/reference.md', referencePage());
writeFileSync('resources/project.schema.json', `${JSON.stringify(projectJsonSchema())}\n`);
