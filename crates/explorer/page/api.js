// Questions to the Rust side, and the types of its answers.

import { send } from "./transport.js";

/**
 * @typedef {object} Settings How a pattern is read, and which letters are listed.
 * @property {string} syntax
 * @property {string} flags
 * @property {boolean} search
 * @property {boolean} delimited
 * @property {boolean} unicode
 * @property {string} alphabet
 */

/** @typedef {{name: string, content: string}} OpenedFile Its bytes are in base 64. */
/** @typedef {Settings & {pattern: string | null, file: OpenedFile | null}} Source With neither, the server's own. */
/** @typedef {"shortlex" | "walk" | "gray" | "substitute"} Order */
/** @typedef {{source: Source, isLean: boolean}} Subject It is lean once its DFA has proved too much work. */
/** @typedef {{setting: string, value: string | boolean | null}} Remedy False empties a control; null goes there. */
/** @typedef {{text: string, buttons: Remedy[]}} Note */
/** @typedef {Note & {span: [number, number] | null, isOverBudget: boolean}} Fault */
/** @typedef {{states: number[], arrows: [number, number][], end: number | null}} Trace */
/** @typedef {{length: number, head: string, tail: string}} Folded The head is the whole word if it has no tail. */
/** @typedef {{part: number, word: Folded, trace: Trace | null}} PartWord */
/** @typedef {{word: string, matches: boolean, why: string}} Row */
/** @typedef {{lengths: number[], bound: number | null, fallsBack: boolean}} Series */

/**
 * @typedef {object} Stretch
 * @property {PartWord[]} before The parts' words before the first step, the latest last.
 * @property {Step[]} steps
 * @property {boolean} isLast
 * @property {number | null} parts If the order has parts of its own.
 * @property {boolean} fallsBack
 */

/**
 * @typedef {object} Edits Each pair is for the left end and the right.
 * @property {boolean} isFirst
 * @property {boolean} isResumed
 * @property {[number, number]} pops
 * @property {[number, number]} pushes
 * @property {[string, string]} popped
 */

/** @typedef {{count: number, letters: [place: number, old: string][]} | null} Replaced Null if the word is spelled. */
/** @typedef {PartWord & (Edits | {replaced: Replaced})} Step */

/**
 * @typedef {object} Overview
 * @property {{states: number, svg: string, isDrawn: boolean}} [dfa] Unless it is too large to build.
 * @property {number | null} parts
 * @property {boolean | null} isFinite
 * @property {{sentence: string, trace: Trace | null}[]} reasons
 * @property {Note[]} notes
 */

/**
 * @typedef {object} Counts
 * @property {string | null} total
 * @property {string | null} unlisted A string that it matches, with a letter that is not listed.
 * @property {{length: number, count: string}[]} byLength
 * @property {number | null} next The next length that has a word.
 */

/**
 * @typedef {object} Comparison
 * @property {"equal" | "subset" | "superset" | "disjoint" | "overlapping"} relation
 * @property {string | null} onlyLeft
 * @property {string | null} onlyRight
 * @property {string | null} both
 * @property {Note[]} notes
 */

/**
 * @typedef {object} Setup
 * @property {string | null} pattern
 * @property {string | null} automaton The name of the server's own language.
 * @property {Settings} settings
 * @property {string[]} dialects
 * @property {boolean} isFiltered
 * @property {string | null} remark
 */

/**
 * @typedef {object} Answers
 * @property {Setup} setup
 * @property {Overview} overview
 * @property {Stretch} walk
 * @property {Series} chart
 * @property {Counts} counts
 * @property {{words: string[], notes: Note[]}} samples
 * @property {{rows: Row[], score: string | null, notes: Note[]}} table
 * @property {{mismatch: {position: number, sentence: string} | null, trace: Trace | null, notes: Note[]}} test
 * @property {Comparison} compare
 * @property {{pattern: string, remarks: string[]}} difference
 */

/**
 * @template T
 * @typedef {{answer: T, fault?: undefined} | {answer?: undefined, fault: Fault}} Reply
 */

/** Asks one question at a time. A new one ends the work on the old. */
export class Asker {
  #controller = new AbortController();
  #panel;

  /** @param {Element} panel Marked as busy while a question is open, and as stale until one is answered. */
  constructor(panel) {
    this.#panel = panel;
  }

  cancel() {
    this.#controller.abort();
    this.#panel.removeAttribute("aria-busy");
  }

  /** Cancels, for a panel that can be put right without an answer. */
  withdraw() {
    this.cancel();
    this.#panel.removeAttribute("data-stale");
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
    this.#panel.setAttribute("data-stale", "");
    const reply = await send({ kind, ...details }, signal).then(JSON.parse, ({ message }) => ({
      fault: { text: message, buttons: [], span: null, isOverBudget: false },
    }));
    if (signal.aborted) return null;
    this.withdraw();
    return reply;
  }
}
