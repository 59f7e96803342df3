/** The same tests as in `npm test`, with the many more kills that this tier's FISSURA_KILLS asks for. */
import '../command/nothing-lost.test';
