// Frameworks run `SELECT json_serialize_sql('...')` to learn whether a text is one valid query. The
// function gives DuckDB's own syntax tree, which the engine does not have. This answers that one
// statement, with the parts of the JSON that say so and without the trees.

import type { WarpError } from '../error.js';
import { quoteName, quoteText } from './inserts.js';
import type { Session } from './session.js';

const STATEMENT = /^\s*SELECT\s+(json_serialize_sql\(\s*'([^']*(?:''[^']*)*)'\s*\))\s*;?\s*$/i;

/** Runs an action with some SQL: at once, or for that one statement, with SQL for its answer. */
export function withSerializedSql<T>(
  sql: string,
  session: Session,
  action: (sql: string) => Promise<T>,
): Promise<T> {
  const [, call, quoted] = STATEMENT.exec(sql) ?? [];
  if (!call) {
    return action(sql);
  }
  return judge(quoted.replaceAll("''", "'"), session).then((verdict) =>
    action(`SELECT ${quoteText(JSON.stringify(verdict))} AS ${quoteName(call)}`),
  );
}

async function judge(sql: string, session: Session): Promise<object> {
  const refusal = (type: string, message: string) => ({
    error: true,
    error_type: type,
    error_message: message,
  });
  try {
    const { statements, queries } = await session.outline(sql);
    return queries < statements
      ? refusal('not implemented', 'Only SELECT statements can be serialized to json!')
      : { error: false, statements: Array(statements).fill({ node: { type: 'SELECT_NODE' } }) };
  } catch (failure) {
    const { code, message } = failure as WarpError;
    return refusal(code === 'SYNTAX' ? 'parser' : 'not implemented', message);
  }
}
