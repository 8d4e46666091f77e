/** One end of the line between two threads, alike in browsers and in Node. */
export interface Port {
  postMessage(message: unknown, transfer?: Transferable[]): void;
  onmessage: ((event: { data: unknown }) => void) | null;
}

/** A thread as its starter sees it. */
export interface Thread extends Port {
  /** Called when the thread fails to load, throws, or ends without being told to. */
  onerror: ((event: { message: string }) => void) | null;
  /** Says whether a Node process should stay for this thread. At first it does not. */
  keepAlive(needed: boolean): void;
  terminate(): Promise<void>;
}
