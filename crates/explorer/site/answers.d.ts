// What the worker uses of the file that `cargo xtask site` generates from crates/site.

export function initSync(options: { module: WebAssembly.Module }): void;
export function reply(question: string, memory: number, patience: number): string;
