// The part of TeaVM's module that the build splits off.

export default function addExtras(shared: unknown): void;
