// Names that the scripts get from elsewhere, for type checking only.

/** From Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
  exit(code: number): void;
  _resume(): void;
  _scheduledTimeouts: Map<number, number>;
}

/** From wasm_exec.js too: where a Go program's output goes. */
declare const fs: { writeSync(descriptor: number, bytes: Uint8Array): number };

/**
 * From the site builder: the assets' folder, the files needed to start, those that
 * can wait, and the SHA-256 in base64 of all but the index page.
 */
declare const release: { assets: string; first: string[]; later: string[]; hashes: Record<string, string> };

interface Window {
  /** Called by the Go code in wasm/internal/shell. */
  bulkplan: {
    assetURL(name: string): string;
    loadAsset(name: string): Promise<Uint8Array>;
    compile(name: string): Promise<WebAssembly.Module>;
    startWorker(name: string): Worker;
    keepForRescue(name: string, content: BlobPart): void;
  };
  /** go-app reads its settings here. */
  goappGetenv(key: string): string;
  /** Set by go-app. */
  goappOnUpdate?(): void;
}

interface Navigator {
  connection?: { saveData: boolean };
}
