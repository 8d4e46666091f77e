// The HTTP side of an attached ClickHouse server. What is sent and read is org.warpsql.remote's.
//
// ClickHouse's own client does not serve here. It always sends a login header, and older servers
// cannot answer the preflight request that a browser then makes.

import { type Login, readLogin } from './login.js';

const NO_BYTES = new Int8Array();

/** A request to stop can overtake its query on the way, so it is sent again after this long. */
const STOP_AGAIN_MILLISECONDS = 500;

/** How long a server that is awake may leave the first request without an answer. */
const PATIENCE_MILLISECONDS = 3000;

/** Takes the next bytes, which are none at the end, or why there are no more. */
type Receiver = (status: number, bytes: Int8Array, failure: string | null) => void;

export class ClickHouseClient {
  readonly database: string;
  readonly #login: Login;
  #hasAnswered = false;
  #stalled: Promise<undefined> | undefined;

  /** Fails with `BAD_INPUT` if the options are not those of `attach`. */
  constructor(options: unknown, baseUrl: string) {
    this.#login = readLogin(options, baseUrl);
    this.database = this.#login.database;
  }

  post(parameters: string, sql: string) {
    const aborter = new AbortController();
    const body = new BodyReader(
      this.#watched(this.#send(parameters, sql, aborter.signal)),
      this.#login.url,
    );
    return {
      read: (receiver: Receiver) => body.next().then((arrival) => receiver(...arrival)),
      abandon: (stopParameters: string, stopSql: string) => {
        aborter.abort();
        this.#tell(stopParameters, stopSql);
        if (!body.hasStarted) {
          setTimeout(() => this.#tell(stopParameters, stopSql), STOP_AGAIN_MILLISECONDS);
        }
      },
    };
  }

  withoutSecrets(message: string): string {
    return this.#login.secrets.reduce((text, secret) => text.replace(secret, '***'), message);
  }

  /** Gives undefined if no response comes. A redirect is not followed, lest the login go with it. */
  async #send(parameters: string, body: string, signal: AbortSignal | null = null) {
    const { url, headers } = this.#login;
    const target = `${url.href}${url.search ? '&' : '?'}${parameters}`;
    const init = { method: 'POST', body, headers, signal, redirect: 'manual' } as const;
    const response = await fetch(target, init).catch(() => undefined);
    this.#hasAnswered ||= response !== undefined;
    return response;
  }

  /** Sends a statement whose answer does not matter. */
  async #tell(parameters: string, sql: string): Promise<void> {
    const response = this.#hasAnswered ? await this.#send(parameters, sql) : undefined;
    await response?.arrayBuffer().catch(() => undefined);
  }

  /** An older server never ends its answer to a preflight, and the browser would wait for ever. */
  #watched(response: Promise<Response | undefined>): Promise<Response | undefined> {
    if (this.#hasAnswered || !isCrossOrigin(this.#login.url)) {
      return response;
    }
    this.#stalled ??= this.#untilStalled();
    return Promise.race([response, this.#stalled]);
  }

  /** Resolves if the server has answered only a request that needs no preflight. */
  async #untilStalled(): Promise<undefined> {
    const pause = () => new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
    await pause();
    if (!this.#hasAnswered) {
      const probe = { mode: 'no-cors', credentials: 'omit' } as const;
      await fetch(this.#login.url, probe).catch(() => undefined);
      await pause();
    }
    return this.#hasAnswered ? new Promise(() => {}) : undefined;
  }
}

class BodyReader {
  readonly #response: Promise<Response | undefined>;
  readonly #url: URL;
  #body: ReadableStreamDefaultReader<Uint8Array> | undefined;

  constructor(response: Promise<Response | undefined>, url: URL) {
    this.#response = response;
    this.#url = url;
  }

  get hasStarted(): boolean {
    return this.#body !== undefined;
  }

  async next(): Promise<Parameters<Receiver>> {
    const response = await this.#response;
    if (!response) {
      return [0, NO_BYTES, unreachable(this.#url)];
    }
    this.#body ??= response.body?.getReader();
    try {
      let part = await this.#body?.read();
      while (part?.value?.length === 0) {
        part = await this.#body?.read();
      }
      const bytes = part?.value ?? NO_BYTES;
      return [response.status, new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), null];
    } catch {
      return [response.status, NO_BYTES, 'closed the connection before its answer was whole.'];
    }
  }
}

function isCrossOrigin({ origin }: URL): boolean {
  return (globalThis.location?.origin ?? origin) !== origin;
}

/** A browser does not say why a request to another origin failed. */
function unreachable(url: URL): string {
  const message = `could not be reached at ${url.origin}.`;
  return !isCrossOrigin(url)
    ? message
    : `${message} If it is running, the browser has hidden its answer. The server must send the ` +
        'CORS header Access-Control-Allow-Origin, and for a login it must also answer OPTIONS ' +
        'requests. Some servers leave that header out when they refuse a login.';
}
