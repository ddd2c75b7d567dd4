// Fetches the files of this version of the site.

const assetFolder = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

/** @param {string} name */
const assetURL = (name) => assetFolder + name;

/**
 * Some hosts answer for a missing file with their index page, and the HTTP cache may keep that for good.
 * @param {Response} response
 */
const isWebPage = (response) => response.headers.get("Content-Type")?.startsWith("text/html");

/** @param {string} name */
async function download(name) {
  /** @param {RequestCache} cache */
  const ask = (cache) =>
    fetch(assetURL(name), { cache }).catch(() => {
      throw new Error(`${name} could not be downloaded`);
    });
  let response = await ask("default");
  if (response.ok && isWebPage(response)) response = await ask("reload");
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
  if (isWebPage(response)) throw new Error(`the server sent a web page in place of ${name}`);
  return response;
}

/** @param {string} name */
const loadAsset = async (name) => new Uint8Array(await (await download(name)).arrayBuffer());

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const modules = new Map();

/**
 * Compiles a WebAssembly file once. A failure is not remembered, as the network may come back.
 * @param {string} name
 * @param {(bytes: number) => void} [arrived] is told of each piece of the file
 */
function compile(name, arrived) {
  let module = modules.get(name);
  if (!module) {
    module = download(name).then(async (response) => {
      // The browser keeps compiled code only for the response itself, so a copy is counted.
      if (arrived) countBytes(response.clone(), arrived).catch(() => {});
      // Streaming is quicker, but refuses any other media type.
      if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
      return WebAssembly.compile(await response.arrayBuffer());
    });
    modules.set(name, module);
    module.catch(() => modules.delete(name));
  }
  return module;
}

/**
 * @param {Response} response
 * @param {(bytes: number) => void} arrived
 */
async function countBytes({ body }, arrived) {
  const reader = body?.getReader();
  for (let piece; (piece = (await reader?.read())?.value); ) arrived(piece.length);
}
