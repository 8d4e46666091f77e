import type { Result } from 'warpsql';
import type { Selection } from './queries.js';

/** One card of the dashboard, fed by one query. */
export interface View {
  readonly root: HTMLElement;
  sql(selection: Selection): string;
  show(result: Result): void;
  /** Shows the view's own part of the selection, which needs no query. */
  mark?(selection: Selection): void;
}

/** How a view changes the selection. */
export type Select = (change: Partial<Selection>) => void;
