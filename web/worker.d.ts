// What wasm_exec.js and the engine define in the worker.

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare function pisotServe(line: string, reply: (lines: string) => void): void;
declare function pisotRead(text: string, as: string, order: string, reply: (lines: string) => void): void;
