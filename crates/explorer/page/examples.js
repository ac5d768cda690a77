// The patterns that one click loads.

import { byId, make } from "./dom.js";

/** @import {Source} from "./api.js" */
/** @typedef {[name: string, source: Source]} Example */

/** The languages of the paper's first figure, in its notation. */
const FIGURE = ["(a+b)*", "a*b*", "c*(a* + b*)", "a* + b*", "ε + a(a+bc)* + b(cb)*ddd*", "a*b* + b*a*"];

const EVERYDAY = {
  "e-mail": String.raw`[a-z]+(\.[a-z]+)*@[a-z]+\.(com|org)`,
  date: String.raw`(19|20)\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`,
  number: String.raw`-?(0|[1-9]\d*)(\.\d+)?`,
  colour: "#([0-9a-f]{3}){1,2}",
  password: String.raw`^(?=.*\d)(?=.*[A-Z])\w{4,6}$`,
};

/** @type {[Source, HTMLButtonElement][]} */
const buttons = [];

/**
 * @param {string | null} file The name of the server's own automaton, if it has one.
 * @param {(source: Source) => void} onChoice
 */
export function offerExamples(file, onChoice) {
  /** @type {[string, Example[]][]} */
  const groups = [
    ["Your file", file === null ? [] : [[file, { pattern: null, syntax: "auto" }]]],
    ["The paper's Figure 1", FIGURE.map((pattern) => [pattern, { pattern, syntax: "formal" }])],
    ["Everyday", Object.entries(EVERYDAY).map(([name, pattern]) => [name, { pattern, syntax: "auto" }])],
  ];
  for (const [title, examples] of groups.filter(([, examples]) => examples.length > 0)) {
    const group = make("div", "group", make("span", "", title));
    Object.assign(group, { role: "group", ariaLabel: title });
    for (const [name, source] of examples) {
      const button = make("button", name === source.pattern ? "chip pattern" : "chip", name);
      button.addEventListener("click", () => onChoice(source));
      buttons.push([source, button]);
      group.append(button);
    }
    byId("examples", HTMLElement).append(group);
  }
}

/** @param {Source} shown */
export function markExample(shown) {
  for (const [{ pattern }, button] of buttons) button.ariaPressed = String(pattern === shown.pattern);
}
