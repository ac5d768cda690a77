// Letters and numbers as the reader sees them.

import { make } from "./dom.js";

/** @type {Record<string, string>} */
const NAMES = { " ": "␣", "\t": "tab", "\n": "LF", "\r": "CR" };
/** The last four are blank, or look like the stand-in for a space. */
const INVISIBLE = /[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800\uFFFC\u{1D159}␣]/u;
/** A folded word shows this many letters at each end, and half as many around a place that sets it apart. */
const END_LETTERS = 24;
/** A longer count is written with a power of ten. */
export const MOST_DIGITS = 15;

/**
 * What stands in for a letter that would not show, or would make two different words look alike.
 * @param {string} letter
 * @param {string} [before] The letter that it follows, if that is shown as it is.
 * @returns {string | null}
 */
export function standIn(letter, before = "") {
  const isLooseMark = /\p{M}/u.test(letter) && (letter === before || !/[\p{L}\p{M}]/u.test(before));
  const hasTwin = (before + letter).normalize() !== before + letter;
  if (!isLooseMark && !hasTwin && !INVISIBLE.test(letter)) return null;
  return NAMES[letter] ?? `U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

/**
 * A word in which every letter shows. The style sheet draws the stand-ins, so a selection copies the word itself.
 * @param {string} word
 * @returns {HTMLElement}
 */
export function spelled(word) {
  if (word === "") return make("span", "empty-word", "the empty word");
  const element = make("code", "spelled");
  let [plain, before] = ["", ""];
  for (const letter of word) {
    const name = standIn(letter, before);
    if (name === null) {
      [plain, before] = [plain + letter, letter];
    } else {
      const badge = make("span", letter === " " ? "stand-in space" : "stand-in", make("span", "", letter));
      badge.dataset["name"] = name;
      element.append(plain, badge);
      [plain, before] = ["", ""];
    }
  }
  element.append(plain);
  return element;
}

/**
 * The same for a list. A long word is folded, but never where it parts from the words that are most like it.
 * @param {string[]} words
 * @returns {HTMLElement[]}
 */
export function abridged(words) {
  const sorted = [...new Set(words)].sort();
  const places = new Map(sorted.map((word, place) => [word, place]));
  return words.map((word) => {
    const letters = [...word];
    if (letters.length <= 4 * END_LETTERS) return spelled(word);
    const neighbours = [-1, 1].flatMap((side) => sorted[(places.get(word) ?? 0) + side] ?? []);
    const partings = neighbours
      .map((other) => [...other])
      .map((other) => letters.findIndex((l, at) => l !== other[at]));
    const element = make("span", "");
    for (const { start, end, skipped } of unfolded(letters.length, END_LETTERS, partings, END_LETTERS / 4)) {
      element.append(skipped > 0 ? gap(skipped) : "", spelled(letters.slice(start, end).join("")));
    }
    return element;
  });
}

/**
 * The stretches of a folded word that show, each with the number of letters that are left out before it.
 * @param {number} length
 * @param {number} atEachEnd
 * @param {number[]} places These show too.
 * @param {number} around With so many letters on each side.
 * @returns {{start: number, end: number, skipped: number}[]}
 */
export function unfolded(length, atEachEnd, places, around) {
  const wanted = [
    ...places.map((place) => ({ start: place - around, end: Math.min(length, place + around + 1) })),
    { start: length - atEachEnd, end: length },
  ];
  let last = { start: 0, end: atEachEnd, skipped: 0 };
  const stretches = [last];
  for (const { start, end } of wanted.sort((one, other) => one.start - other.start)) {
    if (start <= last.end) last.end = Math.max(last.end, end);
    else stretches.push((last = { start, end, skipped: start - last.end }));
  }
  return stretches;
}

/**
 * @param {number} letters How many are left out.
 * @returns {HTMLElement}
 */
export function gap(letters) {
  return make("span", "gap", `${letters.toLocaleString("en")} more`);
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
