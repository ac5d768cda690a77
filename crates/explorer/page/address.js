// The page's state, kept after the # of its address.

/** @import {Order, Source} from "./api.js" */

/**
 * @typedef {object} State
 * @property {string | null} pattern
 * @property {string} syntax
 * @property {Order} order
 * @property {bigint | null} word Where the walk is paused, or null while it plays.
 * @property {string} test
 * @property {string} other
 */

/** Changes of one kind that follow each other within this many milliseconds are one step for Back. */
const BURST = 1500;
/** Browsers refuse to rewrite the address many times a second, as a held key would. */
const REWRITE_GAP = 120;

let latest = { kind: "", time: 0 };
let rewriting = 0;
let rewrittenAt = -Infinity;

/**
 * @param {Source} start What an address without a pattern means.
 * @returns {State}
 */
export function read(start) {
  clearTimeout(rewriting);
  latest = { kind: "", time: 0 };
  const fields = new URLSearchParams(location.hash.slice(1));
  const [order, word] = [fields.get("order"), fields.get("word") ?? ""];
  return {
    pattern: fields.get("pattern") ?? start.pattern,
    syntax: fields.get("syntax") ?? start.syntax,
    order: order === "shortlex" || order === "gray" ? order : "walk",
    word: /^\d+$/.test(word) ? BigInt(word) : null,
    test: fields.get("test") ?? "",
    other: fields.get("other") ?? "",
  };
}

/**
 * Records a change that Back undoes.
 * @param {State} state
 * @param {string} [typedIn] The field, if the change is a keystroke.
 */
export function push(state, typedIn = "") {
  const time = performance.now();
  if (typedIn && typedIn === latest.kind && time - latest.time < BURST) {
    replace(state);
  } else if (fragment(state) !== location.hash) {
    clearTimeout(rewriting);
    history.pushState(null, "", fragment(state));
  }
  latest = { kind: typedIn, time };
}

/**
 * Records a change that only a reload must see.
 * @param {State} state
 */
export function replace(state) {
  const wanted = fragment(state);
  const rewrite = () => {
    rewrittenAt = performance.now();
    history.replaceState(null, "", wanted);
  };
  clearTimeout(rewriting);
  const wait = rewrittenAt + REWRITE_GAP - performance.now();
  if (wait > 0) rewriting = setTimeout(rewrite, wait);
  else rewrite();
}

/**
 * @param {State} state
 * @returns {string}
 */
function fragment({ pattern, syntax, order, word, test, other }) {
  const fields = new URLSearchParams(pattern === null ? { syntax } : { pattern, syntax });
  if (order !== "walk") fields.set("order", order);
  if (word !== null) fields.set("word", String(word));
  if (test) fields.set("test", test);
  if (other) fields.set("other", other);
  return `#${fields}`;
}
