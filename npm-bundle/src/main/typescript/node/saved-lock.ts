// A lock among processes and threads that no crash leaves held.
//
// Node has no file locks, and a process id or a time in a file can be wrong about its owner. But the
// system closes a socket when its owner ends, however it ends. So each contender listens on a socket
// of its own in the directory, and has the lock if no other one there answers.

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** The longest address of a socket that every system takes. */
const MAX_ADDRESS_BYTES = 103;
const KEY_LENGTH = 8;

/** Two contenders may both step back. Each then waits a random time up to this. */
const BACKOFF_MILLISECONDS = 4;

const IS_WINDOWS = process.platform === 'win32';

/** Waits for the lock, and returns the function that frees it. */
export async function acquireLock(directory: string, key: string, signal: AbortSignal) {
  const prefix = `${key.slice(0, KEY_LENGTH)}.lock-`;
  for (;;) {
    signal.throwIfAborted();
    const name = prefix + randomBytes(6).toString('hex');
    const withdraw = await announce(directory, name);
    const rival = await findRival(directory, prefix, name).catch((failure) => {
      withdraw();
      throw failure;
    });
    // A rival that came before this one was listening has taken it for dead, and removed it.
    if (!rival && existsSync(join(directory, name))) {
      return withdraw;
    }
    withdraw();
    await untilClosed(rival, signal);
    await sleep(Math.random() * BACKOFF_MILLISECONDS);
  }
}

/** Listens under a name, and returns the function that stops, which wakes all who wait. */
async function announce(directory: string, name: string): Promise<() => void> {
  const waiting: Socket[] = [];
  const server = createServer((socket) => waiting.push(socket.on('error', () => {})));
  await withAddress(directory, name, (address) => once(server.listen(address), 'listening'));
  if (IS_WINDOWS) {
    writeFileSync(join(directory, name), '');
  }
  return () => {
    server.close();
    for (const socket of waiting) {
      socket.destroy();
    }
    rmSync(join(directory, name), { force: true });
  };
}

/** Returns a connection to another contender that may be alive, and removes those that are dead. */
async function findRival(directory: string, prefix: string, own: string) {
  for (const name of readdirSync(directory)) {
    if (name.startsWith(prefix) && name !== own) {
      const rival = await withAddress(directory, name, reach);
      if (rival) {
        return rival;
      }
      rmSync(join(directory, name), { force: true });
    }
  }
  return undefined;
}

function reach(address: string): Promise<Socket | undefined> {
  return new Promise((resolve, reject) => {
    const socket = connect(address, () => resolve(socket.resume()));
    socket.on('error', (failure: NodeJS.ErrnoException) => {
      if (['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(failure.code ?? '')) {
        resolve(undefined);
      } else {
        ['EAGAIN', 'ECONNRESET'].includes(failure.code ?? '') ? resolve(socket) : reject(failure);
      }
    });
  });
}

async function untilClosed(socket: Socket | undefined, signal: AbortSignal): Promise<void> {
  if (socket && !socket.destroyed) {
    await once(socket, 'close', { signal }).catch(() => socket.destroy());
  }
}

/** Lends the address of a socket. One that would be too long goes through a short link. */
async function withAddress<T>(
  directory: string,
  name: string,
  use: (address: string) => Promise<T>,
) {
  const address = IS_WINDOWS ? `\\\\.\\pipe\\warpsql-${name}` : join(directory, name);
  if (IS_WINDOWS || Buffer.byteLength(address) <= MAX_ADDRESS_BYTES) {
    return use(address);
  }
  const linkName = `warpsql-${randomBytes(6).toString('hex')}`;
  const fits = Buffer.byteLength(join(tmpdir(), linkName, name)) <= MAX_ADDRESS_BYTES;
  const link = join(fits ? tmpdir() : '/tmp', linkName);
  symlinkSync(directory, link);
  try {
    return await use(join(link, name));
  } finally {
    rmSync(link);
  }
}
