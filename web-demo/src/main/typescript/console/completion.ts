import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Database } from 'warpsql';
import { quoteName } from '../dashboard/queries.js';

/** Offers the database's tables and columns as they are now. Those of a table in the text go first. */
export async function completeNames(
  db: Database,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  const word = context.matchBefore(/[\p{L}_][\p{L}\p{N}_]*/u);
  if (!word && !context.explicit && !context.matchBefore(/\w\./)) {
    return null;
  }
  const text = context.state.doc.toString().toLowerCase();
  const { tables } = await db.status();
  const options = tables.flatMap(({ name, columns }): Completion[] => {
    const boost = text.includes(name.toLowerCase()) ? 2 : -1;
    return [
      { ...named(name), type: 'class', detail: 'table', boost: 1 },
      ...columns.map((column) => ({
        ...named(column.name),
        type: 'property',
        detail: `${column.type} in ${name}`,
        boost,
      })),
    ];
  });
  return { from: word?.from ?? context.pos, options, validFor: /^[\p{L}\p{N}_]*$/u };
}

function named(label: string): Completion {
  return { label, apply: /^[\p{L}_][\p{L}\p{N}_]*$/u.test(label) ? label : quoteName(label) };
}
