// A helper thread: it shares the engine's memory, and scans segments until it is terminated.
// HelperPool.java holds the other half of this protocol, and says what each word means.

const NEXT = 0;
const END = 1;
const DONE = 2;
const FAILED = 3;
const MODULE_ID = 4;
const MODULE_ADDRESS = 5;
const MODULE_LENGTH = 6;
const JOB = 7;
const TICKET_OF_POSITION_ZERO = 8;
const CONTROL_WORDS = 16;

const MAX_KERNELS = 256;

/**
 * Outlasts the pause between two queries of a burst. A thread that has slept is slow to wake, and
 * is often woken on the very core that the engine is using.
 */
const SPIN_MILLISECONDS = 1;
const SPINS_PER_CLOCK_READING = 1000;

interface Start {
  memory: WebAssembly.Memory;
  /** The address of the control words. */
  control: number;
  thread: number;
  /** For tests: stop after claiming a segment, as a crashed thread would. */
  dies: boolean;
}

type Scan = (job: number, position: number, thread: number) => void;

/** Waits for the engine's one message, and then serves it without returning to the event loop. */
export function serveHelper(port: {
  onmessage: ((event: { data: unknown }) => void) | null;
}): void {
  port.onmessage = (event) => serve(event.data as Start);
}

function serve({ memory, control: address, thread, dies }: Start): void {
  const control = new Int32Array(memory.buffer, address, CONTROL_WORDS);
  const kernels = new Map<number, Scan>();
  for (;;) {
    const ticket = Atomics.load(control, NEXT);
    const end = Atomics.load(control, END);
    if (ticket === end) {
      awaitNextRound(control, end);
      continue;
    }
    // These belong to the ticket's round if the claim below succeeds, and are dropped otherwise.
    const job = Atomics.load(control, JOB);
    const position = (ticket - Atomics.load(control, TICKET_OF_POSITION_ZERO)) | 0;
    const scan = kernelOfRound(memory, control, end, kernels);
    if (
      scan === undefined ||
      Atomics.compareExchange(control, NEXT, ticket, ticket + 1) !== ticket
    ) {
      continue;
    }
    if (dies) {
      return;
    }
    try {
      scan(job, position, thread);
    } catch {
      Atomics.store(control, FAILED, 1);
    }
    Atomics.add(control, DONE, 1);
    Atomics.notify(control, DONE);
  }
}

function awaitNextRound(control: Int32Array, end: number): void {
  const deadline = performance.now() + SPIN_MILLISECONDS;
  for (let spins = 1; Atomics.load(control, END) === end; spins++) {
    if (spins % SPINS_PER_CLOCK_READING === 0 && performance.now() > deadline) {
      break;
    }
  }
  Atomics.wait(control, END, end);
}

/** Returns the round's kernel, compiled if need be, or undefined if the round is over. */
function kernelOfRound(
  memory: WebAssembly.Memory,
  control: Int32Array,
  end: number,
  kernels: Map<number, Scan>,
): Scan | undefined {
  const id = Atomics.load(control, MODULE_ID);
  let scan = kernels.get(id);
  if (scan === undefined) {
    const start = Atomics.load(control, MODULE_ADDRESS) >>> 0;
    // Another thread may have grown the memory, which growing it by nothing brings into view.
    memory.grow(0);
    const bytes = new Uint8Array(memory.buffer).slice(
      start,
      start + Atomics.load(control, MODULE_LENGTH),
    );
    // The engine may free the bytes once the round ends, so the copy counts only if it has not.
    if (Atomics.load(control, NEXT) === end || Atomics.load(control, END) !== end) {
      return undefined;
    }
    const imports = { env: { memory }, Math: Math as unknown as WebAssembly.ModuleImports };
    const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
    scan = instance.exports.scan as Scan;
  }
  kernels.delete(id);
  kernels.set(id, scan);
  for (const oldest of kernels.keys()) {
    if (kernels.size <= MAX_KERNELS) {
      break;
    }
    kernels.delete(oldest);
  }
  return scan;
}
