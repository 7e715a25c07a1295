// The engine's thread. Its first message is the compiled module, and the others are tasks.
importScripts("wasm_exec.js");

/** @param {FromWorker} message */
const tell = (message) => postMessage(message);
/** @param {string} lines */
const reply = (lines) => tell({ lines });
/** @param {unknown} cause */
const crash = (cause) => tell({ crash: String(cause) });

/** @param {WebAssembly.Module} module */
async function start(module) {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  go.run(instance).then(() => crash("it ran out of memory"), crash);
}

let started = Promise.resolve();

/** @param {ToWorker} message */
async function receive(message) {
  if ("module" in message) {
    started = start(message.module);
  }
  await started;
  if ("serve" in message) {
    pisotServe(message.serve, reply);
  } else if ("read" in message) {
    pisotRead(message.read, message.as, message.order, reply);
  }
}

addEventListener("message", (/** @type {MessageEvent<ToWorker>} */ event) => receive(event.data).catch(crash));
