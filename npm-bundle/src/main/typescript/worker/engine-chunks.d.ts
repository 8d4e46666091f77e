// The parts of TeaVM's module that the build splits off. See scripts/engine/split.ts.

declare module 'engine-chunk/*' {
  /** Adds the chunk to the engine. It takes what earlier chunks share, and gives what it shares. */
  export default function link(core: unknown, extras: unknown): unknown;
}
