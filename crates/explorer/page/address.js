// The page's state, kept after the # of its address.

import { prefersStillness } from "./dom.js";
import { recall } from "./files.js";
import { ORDERS, PLAIN, SETTINGS } from "./source.js";

/** @import {Order, Source} from "./api.js" */

/**
 * @typedef {object} State
 * @property {Source} source
 * @property {string | null} lostFile The name of a file that the address asks for, and this tab does not have.
 * @property {Order} order
 * @property {bigint} word
 * @property {boolean} isPlaying
 * @property {string} test
 * @property {string} other
 */

/** Changes of one kind that follow each other within this many milliseconds are one step for Back. */
const BURST = 1500;
/** Browsers refuse to rewrite the address many times a second, as a held key would. */
const REWRITE_GAP = 120;

/** @type {Source} What an empty address means. */
let origin;
let latest = { kind: "", time: 0 };
/** @type {string | null} The address that waits for its turn to be written. */
let waiting = null;
let rewriting = 0;
let rewrittenAt = -Infinity;

/**
 * @param {Source} start What an empty address means.
 * @returns {State}
 */
export function read(start) {
  [origin, waiting, latest] = [start, null, { kind: "", time: 0 }];
  const fields = new URLSearchParams(location.hash.slice(1));
  const [word, name] = [fields.get("word") ?? "", fields.get("file")];
  const [hasWord, file] = [/^\d+$/.test(word), name === null ? null : recall(name)];
  const settings = SETTINGS.flatMap((key) => {
    const value = fields.get(key);
    return value === null ? [] : [[key, typeof PLAIN[key] === "boolean" ? value === "true" : value]];
  });
  const pattern = file ? null : (fields.get("pattern") ?? start.pattern);
  return {
    source: { ...start, ...Object.fromEntries(settings), pattern, file },
    lostFile: file ? null : name,
    order: ORDERS.find((order) => order === fields.get("order")) ?? "walk",
    word: hasWord ? BigInt(word) : 0n,
    isPlaying: (fields.has("playing") || !hasWord) && !prefersStillness(),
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
  } else {
    rewrite();
    if (fragment(state) !== location.hash) history.pushState(null, "", fragment(state));
  }
  latest = { kind: typedIn, time };
}

/**
 * Records a change that only a reload must see.
 * @param {State} state
 */
export function replace(state) {
  waiting = fragment(state);
  clearTimeout(rewriting);
  const wait = rewrittenAt + REWRITE_GAP - performance.now();
  if (wait > 0) rewriting = setTimeout(rewrite, wait);
  else rewrite();
}

function rewrite() {
  if (waiting === null) return;
  history.replaceState(null, "", waiting);
  [waiting, rewrittenAt] = [null, performance.now()];
}

/**
 * @param {State} state
 * @returns {string}
 */
function fragment({ source, order, word, isPlaying, test, other }) {
  const fields = new URLSearchParams();
  if (source.pattern !== null) fields.set("pattern", source.pattern);
  if (source.file) fields.set("file", source.file.name);
  for (const key of SETTINGS) {
    if (source[key] !== PLAIN[key] || source[key] !== origin[key]) fields.set(key, String(source[key]));
  }
  if (order !== "walk") fields.set("order", order);
  if (test) fields.set("test", test);
  if (other) fields.set("other", other);
  if (isPlaying) fields.set("playing", "true");
  fields.set("word", String(word));
  return `#${fields}`;
}
