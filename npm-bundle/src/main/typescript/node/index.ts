// The package's entry in Node.

import type { ConnectOptions, Database } from '../api.js';
import { openDatabase } from '../client/database.js';
import { node } from './environment.js';

export { WarpError } from '../error.js';

export function connect(options: ConnectOptions = {}): Promise<Database> {
  return openDatabase(node, options);
}
