// A helper thread in Node.

import { serveHelper } from '../../../../../worker-cpu/src/main/typescript/helper.js';
import { portToParent } from './thread.js';

serveHelper(portToParent);
