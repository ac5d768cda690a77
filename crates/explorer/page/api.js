// Questions to the server, and the types of its answers.

/** @typedef {{pattern: string | null, syntax: string}} Source A null pattern is the server's own automaton. */
/** @typedef {"shortlex" | "walk" | "gray"} Order */
/** @typedef {{message: string, span: [number, number] | null}} Fault */
/** @typedef {{states: number[], arrows: [number, number][], end: number | null}} Trace */
/** @typedef {{length: number, head: string, tail: string}} Folded The head is the whole word if it has no tail. */
/** @typedef {{items: {word: string, remark: string | null}[], total: number}} List */
/** @typedef {{lengths: number[], bound: number | null, fallsBack: boolean}} Series */

/**
 * @typedef {object} Stretch
 * @property {{part: number, word: Folded}[]} before The parts' words before the first step, the latest last.
 * @property {Step[]} steps
 * @property {boolean} isLast
 * @property {number | null} parts If the order has parts of its own.
 * @property {boolean} fallsBack
 */

/**
 * @typedef {object} Step Each pair is for the left end and the right.
 * @property {number} part
 * @property {boolean} isFirst
 * @property {boolean} isResumed
 * @property {[number, number]} pops
 * @property {[number, number]} pushes
 * @property {[string, string]} popped
 * @property {Folded} word
 * @property {Trace | null} trace
 */

/**
 * @typedef {object} Overview
 * @property {number} states
 * @property {number} classes
 * @property {number} parts
 * @property {string} svg
 * @property {boolean} isDrawn
 * @property {{sentence: string, trace: Trace | null}[]} reasons
 * @property {{text: string, syntax: string | null}[]} notes Each perhaps with the dialect that settles it.
 */

/**
 * @typedef {object} Comparison
 * @property {"equal" | "subset" | "superset" | "disjoint" | "overlapping"} relation
 * @property {string | null} onlyLeft
 * @property {string | null} onlyRight
 * @property {string | null} both
 * @property {string | null} beyond A word that parts two equal languages, outside the letters compared.
 */

/**
 * @typedef {object} Answers
 * @property {Source & {automaton: string | null, remark: string | null}} setup
 * @property {Overview} overview
 * @property {Stretch} walk
 * @property {Series} chart
 * @property {{total: string | null, byLength: {length: number, count: string}[], hasMore: boolean}} counts
 * @property {List} samples
 * @property {List} cover
 * @property {List} misses
 * @property {{mismatch: {position: number, sentence: string} | null, trace: Trace | null}} test
 * @property {Comparison} compare
 */

/**
 * @template T
 * @typedef {{answer: T, fault?: undefined} | {answer?: undefined, fault: Fault}} Reply
 */

/** Asks one question at a time. A new one hangs up on the old, which makes the server drop its work. */
export class Asker {
  #controller = new AbortController();
  #panel;

  /** @param {Element} panel Marked as busy while a question is open. */
  constructor(panel) {
    this.#panel = panel;
  }

  cancel() {
    this.#controller.abort();
    this.#panel.removeAttribute("aria-busy");
  }

  /**
   * @template {keyof Answers} K
   * @param {K} kind
   * @param {object} details
   * @returns {Promise<Reply<Answers[K]> | null>} Null if the question was cancelled.
   */
  async ask(kind, details) {
    this.cancel();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    this.#panel.setAttribute("aria-busy", "true");
    const reply = await post(JSON.stringify({ kind, ...details }), signal);
    if (signal.aborted) return null;
    this.#panel.removeAttribute("aria-busy");
    return /** @type {Reply<Answers[K]>} */ (reply);
  }
}

/**
 * @param {string} body
 * @param {AbortSignal} signal
 * @returns {Promise<Reply<unknown>>}
 */
async function post(body, signal) {
  try {
    const response = await fetch("ask", { method: "POST", body, signal });
    return response.ok ? await response.json() : { fault: { message: await response.text(), span: null } };
  } catch {
    return { fault: { message: "the server does not answer; is wordwalk explore still running?", span: null } };
  }
}
