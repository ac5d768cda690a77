// How a question reaches the Rust that answers it: here, by a message to a worker that runs it as WebAssembly. On
// the static site this file takes the place of the page's own.

/** @typedef {{question: string, resolve: (reply: string) => void, reject: (cause: unknown) => void}} Job */

/** Outdated work gets this many milliseconds to end by itself, since a worker that is stopped forgets its DFAs. */
const GRACE = 100;
/** These have a worker of their own, so that the slower panels never hold them up. */
const URGENT = ["setup", "overview", "walk", "test", "compare"];

// Not every host gives the media type that compiling from a stream needs.
const compiled = fetch(new URL("answers_bg.wasm", import.meta.url)).then(async (response) =>
  WebAssembly.compile(await response.arrayBuffer()),
);

/** A worker, and the questions that wait for it. */
class Lane {
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Job | null} */
  #running = null;
  /** @type {Job[]} */
  #waiting = [];
  #module;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * @param {string} question
   * @param {AbortSignal} signal
   * @returns {Promise<string>}
   */
  ask(question, signal) {
    return new Promise((resolve, reject) => {
      const job = { question, resolve, reject };
      signal.addEventListener("abort", () => {
        reject(signal.reason);
        this.#waiting = this.#waiting.filter((other) => other !== job);
        if (this.#running === job) setTimeout(() => this.#running === job && this.#stop(), GRACE);
      });
      this.#waiting.push(job);
      if (!this.#running) this.#startNext();
    });
  }

  #startNext() {
    this.#running = this.#waiting.shift() ?? null;
    if (this.#running) (this.#worker ??= this.#hire()).postMessage(this.#running.question);
  }

  /** @returns {Worker} */
  #hire() {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }) => {
      if (worker !== this.#worker) return;
      this.#running?.resolve(data);
      this.#startNext();
    });
    worker.addEventListener("error", () => {
      if (worker !== this.#worker) return;
      this.#running?.reject(new Error("the work broke off; the browser may have run out of memory"));
      this.#stop();
    });
    worker.postMessage(this.#module);
    return worker;
  }

  /** Without shared memory, which needs headers that few hosts send, nothing else can interrupt a worker. */
  #stop() {
    this.#worker?.terminate();
    this.#worker = null;
    this.#startNext();
  }
}

const lanes = compiled.then((module) => ({ urgent: new Lane(module), other: new Lane(module) }));

/**
 * @param {{kind: string}} question
 * @param {AbortSignal} signal
 * @returns {Promise<string>} The reply's JSON.
 */
export async function send(question, signal) {
  const { urgent, other } = await lanes.catch(() => {
    throw new Error("the page's WebAssembly cannot be loaded; reload, or try a newer browser");
  });
  signal.throwIfAborted();
  return (URGENT.includes(question.kind) ? urgent : other).ask(JSON.stringify(question), signal);
}
