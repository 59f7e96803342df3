import { it } from 'vitest';
import { takeFilesInAndOut } from './file-journey';
import { MAIN_FORM } from './workbench';

it(`takes files in and out in the ${MAIN_FORM} form`, (context) => takeFilesInAndOut(MAIN_FORM, context));
