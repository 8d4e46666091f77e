// The package's entry in browsers. Importing it touches nothing, so it is safe on a server too.

import type { ConnectOptions, Database } from '../api.js';
import { openDatabase } from '../client/database.js';
import { browser } from './environment.js';

export { WarpError } from '../error.js';

export function connect(options: ConnectOptions = {}): Promise<Database> {
  return openDatabase(browser, options);
}
