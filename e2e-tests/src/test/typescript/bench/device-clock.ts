// Runs in the engine's worker. It times each job as the hand-tuned shaders are timed: from its first
// submission to its readback.

const channel = new BroadcastChannel('device-clock');
const { submit } = GPUQueue.prototype;
const { mapAsync } = GPUBuffer.prototype;
let start: number | undefined;

GPUQueue.prototype.submit = function (...commands) {
  start ??= performance.now();
  return submit.apply(this, commands);
};

GPUBuffer.prototype.mapAsync = async function (...range) {
  await mapAsync.apply(this, range);
  channel.postMessage(performance.now() - (start ?? Number.NaN));
  start = undefined;
};
