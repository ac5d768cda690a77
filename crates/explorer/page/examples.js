// The patterns that one click loads.

import { byId, make } from "./dom.js";
import { isSame, PLAIN } from "./source.js";

/** @import {Source} from "./api.js" */

/** The languages of the paper's first figure, in its notation. */
const FIGURE = ["(a+b)*", "a*b*", "c*(a* + b*)", "a* + b*", "ε + a(a+bc)* + b(cb)*ddd*", "a*b* + b*a*"];

const EVERYDAY = {
  "e-mail": String.raw`[a-z]+(\.[a-z]+)*@[a-z]+\.(com|org)`,
  date: String.raw`(19|20)\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`,
  number: String.raw`-?(0|[1-9]\d*)(\.\d+)?`,
  colour: "#([0-9a-f]{3}){1,2}",
  password: String.raw`^(?=.*\d)(?=.*[A-Z])\w{4,6}$`,
};

/** @type {(pattern: string, syntax: string) => Source} */
const example = (pattern, syntax) => ({ ...PLAIN, pattern, syntax, file: null });

/** @type {Record<string, [name: string, source: Source][]>} */
const GROUPS = {
  "The paper's Figure 1": FIGURE.map((pattern) => [pattern, example(pattern, "formal")]),
  Everyday: Object.entries(EVERYDAY).map(([name, pattern]) => [name, example(pattern, "auto")]),
};

/** @type {Map<HTMLButtonElement, () => Source>} */
const chips = new Map();
/** @type {(source: Source) => void} */
let onChoice;

/** @param {typeof onChoice} listener */
export function offerExamples(listener) {
  onChoice = listener;
  for (const [title, examples] of Object.entries(GROUPS)) {
    const buttons = examples.map(([name, source]) => chip(name, () => source));
    const group = make("div", "group", make("span", "", title), ...buttons);
    byId("examples", HTMLElement).append(Object.assign(group, { role: "group", ariaLabel: title }));
  }
}

/**
 * Keeps a file one click away, in place of an earlier one of its name.
 * @param {string} name
 * @param {() => Source} source
 */
export function offerFile(name, source) {
  const group = byId("files", HTMLElement);
  const earlier = [...group.querySelectorAll("button")].find((button) => button.textContent === name);
  if (earlier) chips.set(earlier, source);
  else group.append(chip(name, source));
  group.hidden = false;
}

/**
 * @param {Source} source
 * @returns {boolean}
 */
export function isExample(source) {
  return Object.values(GROUPS).some((examples) => examples.some(([, example]) => isSame(example, source)));
}

/** @param {Source | null} shown */
export function markExample(shown) {
  for (const [button, source] of chips) button.ariaPressed = String(shown !== null && isSame(source(), shown));
}

/**
 * @param {string} name
 * @param {() => Source} source
 * @returns {HTMLButtonElement}
 */
function chip(name, source) {
  const button = make("button", name === source().pattern ? "chip pattern" : "chip", name);
  chips.set(button, source);
  button.addEventListener("click", () => onChoice((chips.get(button) ?? source)()));
  return button;
}
