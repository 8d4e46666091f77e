import { imported } from '../load/job.js';
import { sharedWithExtras } from './engine.js';

/** The second part of the engine. See org.warpsql.common.Extras. */
export const extras = {
  present: false,

  /** Calls back with null once they are present, or with why they are not. */
  fetch(whenDone: (failure: string | null) => void): void {
    imported(import('./engine-extras.js')).then(
      ({ default: addExtras }) => {
        if (!extras.present) {
          addExtras(sharedWithExtras());
        }
        extras.present = true;
        whenDone(null);
      },
      (failure: Error) => whenDone(failure.message),
    );
  },
};
