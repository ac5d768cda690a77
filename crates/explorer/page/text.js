// Letters and numbers as the reader sees them.

import { make } from "./dom.js";

/** @type {Record<string, string>} */
const STAND_INS = { " ": "␣", "\t": "\\t", "\n": "\\n", "\r": "\\r" };
const INVISIBLE = /([\p{C}\p{Z}\p{M}])/u;
const END_LETTERS = 24;
/** A longer count is written with a power of ten. */
export const MOST_DIGITS = 15;

/**
 * A letter, or a stand-in if it would not show on its own.
 * @param {string} letter
 * @returns {string}
 */
export function visible(letter) {
  if (!INVISIBLE.test(letter)) return letter;
  return STAND_INS[letter] ?? `\\u{${letter.codePointAt(0)?.toString(16)}}`;
}

/**
 * A word in which every letter shows.
 * @param {string} word
 * @returns {HTMLElement}
 */
export function spelled(word) {
  if (word === "") return make("span", "empty-word", "the empty word");
  const pieces = word.split(INVISIBLE);
  const element = make("code", "");
  pieces.forEach((piece, index) => element.append(index % 2 ? make("span", "stand-in", visible(piece)) : piece));
  return element;
}

/**
 * The same, folded in the middle if it is long.
 * @param {string} word
 * @returns {HTMLElement}
 */
export function abridged(word) {
  const letters = [...word];
  if (letters.length <= 4 * END_LETTERS) return spelled(word);
  const fold = make("span", "stand-in", ` … ${(letters.length - 2 * END_LETTERS).toLocaleString("en")} more … `);
  return make(
    "span",
    "",
    spelled(letters.slice(0, END_LETTERS).join("")),
    fold,
    spelled(letters.slice(-END_LETTERS).join("")),
  );
}

/**
 * `1 part`, `5,000 states`.
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * A count of any size: in full if it is short, and else by its first digits.
 * @param {string} digits
 * @returns {HTMLElement}
 */
export function number(digits) {
  if (digits.length <= MOST_DIGITS) return make("span", "", Number(digits).toLocaleString("en"));
  const exponent = make("sup", "", String(digits.length - 1));
  const element = make("span", "", `${digits.slice(0, 1)}.${digits.slice(1, 4)}… × 10`, exponent);
  element.title = digits;
  return element;
}
