/** The journeys that `npm test` takes in Electron, in a browser. */
import { describe, it } from 'vitest';
import { takeFilesInAndOut } from '../e2e/file-journey';
import { journey } from '../e2e/journey';

describe('the browser form', () => journey('browser'));

it('takes files in and out in the browser form', (context) => takeFilesInAndOut('browser', context));
