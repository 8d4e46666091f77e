import { expect } from 'chai';

/** Runs a module of examples, and returns how many of its claims were checked. */
export async function run(source: string): Promise<number> {
  let claims = 0;
  Object.assign(globalThis, {
    claim(actual: unknown, expected: unknown) {
      expect(actual).to.deep.equal(expected);
      claims++;
    },
  });
  await import(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
  return claims;
}
