// The page's half of PageTests.java.

import type { Backend } from 'warpsql';
import type { Tests } from './check.js';

async function testsOf(module: string): Promise<Tests> {
  const url = `/modules/${module}.js`;
  return (await import(url)).tests;
}

export async function list(module: string): Promise<string[]> {
  return Object.keys(await testsOf(module));
}

export async function run(module: string, name: string, backend: Backend): Promise<void> {
  try {
    await (await testsOf(module))[name]({ backend });
  } catch (failure) {
    throw new Error(`${module}: ${name} (${backend}): ${(failure as Error).stack ?? failure}`);
  }
}
