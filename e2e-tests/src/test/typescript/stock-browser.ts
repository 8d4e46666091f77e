// The page's half of StockBrowser.java.

interface Call {
  module: string;
  name: string;
  values: unknown[];
}

async function make({ module, name, values }: Call): Promise<unknown> {
  try {
    const exported = (await import(`${location.origin}/modules/${module}.js`))[name];
    return { value: (await exported(...values)) ?? null };
  } catch (failure) {
    return { error: `${failure}\n${(failure as Error).stack}` };
  }
}

/** Null asks for the page to be loaded again. */
async function next(outcome: unknown): Promise<Call | null> {
  return (await fetch('/next', { method: 'POST', body: JSON.stringify(outcome) })).json();
}

for (let call = await next({ value: null }); call; ) {
  call = await next(await make(call));
}
location.reload();

export {};
