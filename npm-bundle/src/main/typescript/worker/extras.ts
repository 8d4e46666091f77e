import { imported } from '../load/job.js';
import { setSqlOptions } from '../load/open.js';
import { sharedWithExtras } from './engine.js';

/** The second part of the engine. See org.warpsql.common.Extras. */
export const extras = {
  present: false,

  /** Calls back with null once they are present, or with why they are not. */
  fetch(whenDone: (failure: string | null) => void): void {
    imported(import('./engine-extras-entry.js')).then(
      ({ addExtras, sqlOptions }) => {
        if (!extras.present) {
          addExtras(sharedWithExtras());
          setSqlOptions(sqlOptions);
        }
        extras.present = true;
        whenDone(null);
      },
      (failure: Error) => whenDone(failure.message),
    );
  },
};
