// Builds the extension without its server, for tests and for development.
import { bundle } from './bundle';

void bundle();
