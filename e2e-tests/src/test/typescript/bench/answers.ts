import {
  type Cell,
  findDifference,
} from '../../../../../web-demo/src/main/typescript/measure/compare.js';

/** Throws unless the rows are those at the URL. */
export async function checkAnswer(
  sql: string,
  actual: Cell[][],
  answerUrl: string,
  ordered: boolean,
): Promise<void> {
  const expected: Cell[][] = await (await fetch(answerUrl)).json();
  // Large answers often come in the same order, which spares sorting them.
  const inOrder = findDifference(actual, expected, true);
  const difference =
    ordered || inOrder === undefined ? inOrder : findDifference(actual, expected, false);
  if (difference !== undefined) {
    throw new Error(`${sql}\ngave ${difference}`);
  }
}
