// The page's half of FirefoxTest.java.

import { open, run } from '../sql.js';

async function answerAll(): Promise<unknown[]> {
  const { options, sql } = await (await fetch('/work')).json();
  await open({ ...options, backend: 'gpu' });
  const replies = [];
  for (const statement of sql) {
    replies.push(await run(statement));
  }
  return replies;
}

const outcome = await answerAll().then(
  (replies) => ({ replies }),
  (error) => ({ error: String(error) }),
);
await fetch('/answers', { method: 'POST', body: JSON.stringify(outcome) });
