// Starts workers on pages whose Content-Security-Policy requires Trusted Types.

import { WarpError } from '../error.js';

const POLICY_NAME = 'warpsql';

interface Policy {
  createScriptURL(url: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

let policy: Policy | undefined;

/**
 * Calls a function that makes one `Worker` from a plain URL. If the page refuses that, it calls the
 * function again with the URL passed through the package's policy.
 *
 * A bundler rewrites the URL only where it stands literally in `new Worker(...)`, so nothing but
 * that constructor ever sees it. The constructor is therefore replaced for the length of the call.
 */
export function startTrusted(start: () => Worker): Worker {
  try {
    return start();
  } catch (refusal) {
    if (!(refusal instanceof TypeError) || typeof trustedTypes === 'undefined') {
      throw refusal;
    }
    try {
      policy ??= trustedTypes.createPolicy(POLICY_NAME, { createScriptURL: (url) => url });
    } catch {
      const advice = `Add ${POLICY_NAME} to the trusted-types directive of its Content-Security-Policy`;
      throw new WarpError('UNSUPPORTED', `This page requires Trusted Types. ${advice}`);
    }
    return startThrough(policy, start);
  }
}

function startThrough(trusting: Policy, start: () => Worker): Worker {
  const Plain = globalThis.Worker;
  globalThis.Worker = new Proxy(Plain, {
    construct: (_, [url, options]) => new Plain(trusting.createScriptURL(String(url)), options),
  });
  try {
    return start();
  } finally {
    globalThis.Worker = Plain;
  }
}
