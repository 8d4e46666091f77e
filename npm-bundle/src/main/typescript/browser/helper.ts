// A helper thread in browsers.

import { serveHelper } from '../../../../../worker-cpu/src/main/typescript/helper.js';
import type { Port } from '../thread.js';

serveHelper(globalThis as unknown as Port);
