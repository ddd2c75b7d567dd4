// Starts a Go program on the page, and does what must happen before it runs.
"use strict";

(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const checkForUpdateEvery = 60 * 60 * 1000;

  /** @param {string} name a file beside this script */
  const assetURL = (name) => new URL(name, script.src).href;

  /** @type {Map<string, Promise<WebAssembly.Module>>} */
  const modules = new Map();

  /**
   * Compiles a WebAssembly file once. A failure is not remembered, as the network may come back.
   * @param {string} name
   */
  function compile(name) {
    let module = modules.get(name);
    if (!module) {
      module = fetchModule(name);
      modules.set(name, module);
      module.catch(() => modules.delete(name));
    }
    return module;
  }

  /** @param {string} name */
  async function fetchModule(name) {
    const response = await fetch(assetURL(name));
    if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
    // Streaming is quicker, but refuses any other media type.
    if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
    return WebAssembly.compile(await response.arrayBuffer());
  }

  // go-app panics on an address that Go cannot parse, such as "#50%".
  function escapeStrayPercents() {
    const escaped = location.href.replace(/%(?![0-9a-f]{2})/gi, "%25");
    if (escaped !== location.href) history.replaceState(history.state, "", escaped);
  }

  // The service worker keeps the site for offline use. It answers a greeting with the folder of its
  // assets, and a folder other than this script's means that there is a new version.
  async function keepOffline() {
    const workers = navigator.serviceWorker;
    const greet = () => workers.controller?.postMessage({ saveData: navigator.connection?.saveData });
    workers.onmessage = ({ data: folder }) => script.src.includes(folder) || window.goappOnUpdate?.();
    workers.oncontrollerchange = greet;
    greet();
    const registration = await workers.register("service-worker.js", { updateViaCache: "none" });
    const checkForUpdate = () => registration.update().catch(() => {});
    setInterval(checkForUpdate, checkForUpdateEvery);
    document.addEventListener("visibilitychange", () => document.hidden || checkForUpdate());
  }

  async function start() {
    const program = compile("page.wasm");
    // Fetched meanwhile, since the page solves an example on arrival. The pool reports a failure.
    compile("solver.wasm");
    const go = new Go();
    go.run(await WebAssembly.instantiate(await program, go.importObject));
    // Without HTTPS, or with storage blocked, there is no service worker and the page works online only.
    keepOffline().catch(() => {});
  }

  /** @param {Error} error */
  function showFailure(error) {
    const message = document.getElementById("loader-message");
    if (message) message.textContent = `The page could not start: ${error.message}. Check your connection and reload.`;
  }

  window.bulkplan = { assetURL, compile };
  window.goappGetenv = () => "";
  escapeStrayPercents();
  addEventListener("popstate", escapeStrayPercents);
  start().catch(showFailure);
})();
