// Starts the page's program, and does what must happen before it runs. The site
// builder joins the scripts of this folder into page.js, with this one last.

// go-app panics on an address that Go cannot parse, such as "#50%".
function escapeStrayPercents() {
  const escaped = location.href.replace(/%(?![0-9a-f]{2})/gi, "%25");
  if (escaped !== location.href) history.replaceState(history.state, "", escaped);
}

/** @returns {Promise<unknown>} */
const windowLoaded = () => new Promise((resolve) => addEventListener("load", resolve));

async function start() {
  document.querySelector(".shell-stuck")?.remove();
  const bar = /** @type {HTMLProgressElement} */ (document.querySelector(".loader progress"));
  if (typeof WebAssembly === "undefined") throw new Error("WebAssembly is turned off in this browser");
  /** @param {number} bytes */
  const advance = (bytes) => (bar.value += bytes);
  const program = compile("page.wasm", advance);
  // Fetched meanwhile, since the page solves an example on arrival. The pool reports a failure.
  compile("solver.wasm", advance);
  // WebKit runs this script without waiting for the styles, but they are settled once the window has loaded.
  await windowLoaded();
  if (!getComputedStyle(bar).getPropertyValue("--styled")) throw new Error("style.css could not be downloaded");
  if (typeof Go === "undefined") throw new Error("wasm_exec.js could not be downloaded");
  await runGuarded(await program);
}

window.bulkplan = { assetURL, loadAsset, compile, startWorker, keepForRescue: (name, content) => (openWork = { name, content }) };
window.goappGetenv = () => "";
escapeStrayPercents();
addEventListener("popstate", escapeStrayPercents);
// Without HTTPS, or with storage blocked, there are no locks and no service worker: the page works online only.
holdVersion().catch(() => {});
start().then(
  () => keepOffline().catch(() => {}),
  (error) => showFailure("Bulkplan could not start", `The cause: ${error.message}. Check your connection and reload.`, String(error)),
);
