// Runs the Go program whose compiled module is the first message. A text message back means that it died.
"use strict";

importScripts("wasm_exec.js");

addEventListener(
  "message",
  async (/** @type {MessageEvent<WebAssembly.Module>} */ { data: module }) => {
    try {
      const go = new Go();
      const instance = await WebAssembly.instantiate(module, go.importObject);
      Object.assign(self, { goMemory: instance.exports.mem });
      await go.run(instance);
      postMessage("its program ended");
    } catch (error) {
      postMessage(String(error));
    }
  },
  { once: true },
);
