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
  const difference = findDifference(actual, await (await fetch(answerUrl)).json(), ordered);
  if (difference !== undefined) {
    throw new Error(`${sql}\ngave ${difference}`);
  }
}
