// The page's side of service-worker.js.

const checkForUpdateEvery = 60 * 60 * 1000;

// While a tab holds this lock, no later version deletes the files that it may still ask for.
async function holdVersion() {
  await navigator.locks.request(`bulkplan ${assetFolder}`, { mode: "shared" }, () => new Promise(() => {}));
}

// A greeting has the service worker store what it lacks. It answers with the folder of its
// assets, and a folder other than this script's means that there is a new version.
async function keepOffline() {
  const container = navigator.serviceWorker;
  const greet = () => container.controller?.postMessage({ saveData: navigator.connection?.saveData });
  container.onmessage = ({ data: folder }) => assetFolder.includes(folder) || window.goappOnUpdate?.();
  container.oncontrollerchange = greet;
  greet();
  const registration = await container.register("service-worker.js", { updateViaCache: "none" });
  const checkForUpdate = () => registration.update().catch(() => {});
  setInterval(checkForUpdate, checkForUpdateEvery);
  document.addEventListener("visibilitychange", () => document.hidden || checkForUpdate());
}
