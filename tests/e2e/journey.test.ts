import { describe } from 'vitest';
import { journey } from './journey';
import { MAIN_FORM } from './workbench';

describe(`the ${MAIN_FORM} form`, () => journey(MAIN_FORM));
