// Names that the scripts get from elsewhere, for type checking only.

/** From Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** From the site builder: the assets' folder, the files needed to start, and those that can wait. */
declare const release: { assets: string; first: string[]; later: string[] };

interface Window {
  /** Called by the Go code in wasm/internal/webworker. */
  bulkplan: { assetURL(name: string): string; compile(name: string): Promise<WebAssembly.Module> };
  /** go-app reads its settings here. */
  goappGetenv(key: string): string;
  /** Set by go-app. */
  goappOnUpdate?(): void;
}

interface Navigator {
  connection?: { saveData: boolean };
}
