// Takes over when the page's program cannot start or has died. No Go runs by then.

/** @typedef {{name: string, content: BlobPart}} WorkFile */

/** @type {WorkFile | undefined} The open work, as the program last handed it over. */
let openWork;
let failed = false;
/** @type {WeakRef<Worker>[]} */
const workers = [];

/** @param {string} name */
function startWorker(name) {
  const worker = new Worker(assetURL("worker.js"), { name });
  workers.push(new WeakRef(worker));
  return worker;
}

/**
 * Reads the records of app/internal/saved, whose first lines say when they were saved.
 * @returns {WorkFile | undefined}
 */
function latestSavedWork() {
  let latest;
  let latestTime = -Infinity;
  try {
    for (const [key, content] of Object.entries(localStorage)) {
      if (!key.startsWith("bulkplan.work.")) continue;
      const time = Number(/^.*"saved":(\d+)/.exec(content)?.[1] ?? 0);
      if (time > latestTime) [latest, latestTime] = [{ name: "saved-work.bulkplan", content }, time];
    }
  } catch {
    // Storage is blocked, so it holds nothing.
  }
  return latest;
}

/**
 * Replaces the page by what happened and what the user can do. Only the first failure is shown.
 * @param {string} title
 * @param {string} cause
 * @param {string} details
 */
function showFailure(title, cause, details) {
  if (failed) return;
  failed = true;
  for (const worker of workers) worker.deref()?.terminate();
  const template = /** @type {HTMLTemplateElement} */ (document.getElementById("failure"));
  document.body.replaceChildren(template.content.cloneNode(true));
  /** @param {string} selector */
  const part = (selector) => /** @type {HTMLElement} */ (document.body.querySelector(selector));
  part("h1").textContent = title;
  part(".shell-cause").textContent = cause;
  part("pre").textContent = [details, assetFolder, navigator.userAgent].join("\n");
  part("button").onclick = () => location.reload();
  const work = openWork ?? latestSavedWork();
  if (work) Object.assign(part("a"), { download: work.name, href: URL.createObjectURL(new Blob([work.content])) });
  part("a").hidden = part(".shell-work").hidden = !work;
  part(work ? "a" : "button").focus();
}

/**
 * Runs a Go program, and shows its death: a panic, which ends it, or a trap or an
 * exception, which passes through it and leaves it broken.
 * @param {WebAssembly.Module} program
 */
async function runGuarded(program) {
  const go = new Go();
  const keptOutput = 20_000;
  let output = "";
  const write = fs.writeSync.bind(fs);
  fs.writeSync = (descriptor, bytes) => {
    output = (output + new TextDecoder().decode(bytes)).slice(-keptOutput);
    return write(descriptor, bytes);
  };
  /** @param {unknown} [error] */
  const died = (error) => {
    const cause = /^(?:panic|fatal error): .*/m.exec(output)?.[0] ?? String(error ?? "its program ended");
    showFailure("Bulkplan has stopped", `This is a fault in Bulkplan, not in your data (${cause}).`, output || cause);
  };
  go.exit = () => died();
  // Every event and timer enters the program here.
  const resume = go._resume.bind(go);
  go._resume = () => {
    try {
      if (!failed) resume();
    } catch (error) {
      console.error(error);
      died(error);
    }
    // A timer that finds itself still listed would call again for ever.
    if (failed) go._scheduledTimeouts.clear();
  };
  go.run(await WebAssembly.instantiate(program, go.importObject)).catch(died);
}
