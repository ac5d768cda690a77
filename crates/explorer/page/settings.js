// The controls of the settings, and the notes whose buttons change them.

import { byId, make, say } from "./dom.js";
import { PLAIN, SETTINGS } from "./source.js";

/** @import {Note, Remedy, Settings, Source} from "./api.js" */

/** @type {Record<string, string>} */
const DIALECTS = {
  auto: "Automatic",
  pcre: "PCRE (PHP)",
  js: "JavaScript",
  python: "Python",
  regex: "Rust regex",
  java: "Java",
  xsd: "XML Schema",
  mask: "Mask (hashcat)",
  formal: "Textbook",
};

/** @type {Record<string, [on: string, off: string]>} What a button says if it brings no value of its own. */
const ACTIONS = {
  syntax: ["Choose a dialect", "Drop the dialect"],
  flags: ["Set flags", "Drop the flags"],
  search: ["Search for it", "Do not search"],
  delimited: ["Read it as a literal", "Read no literal"],
  unicode: ["List all of Unicode", "List printable ASCII"],
  alphabet: ["Choose the letters", "Allow every letter"],
};

const dialect = byId("syntax", HTMLSelectElement);
const [drawer, opener] = [byId("options", HTMLElement), byId("open-options", HTMLButtonElement)];
const options = SETTINGS.filter((key) => key !== "syntax").map((key) => ({ key, input: byId(key, HTMLInputElement) }));

/** @type {(change: Partial<Settings>, typedIn?: string) => void} */
let onChange;
/** @type {Settings} */
let current = PLAIN;

/**
 * @param {string[]} dialects
 * @param {typeof onChange} listener
 */
export function offerSettings(dialects, listener) {
  onChange = listener;
  dialect.append(...dialects.map((name) => new Option(DIALECTS[name] ?? name, name)));
  dialect.addEventListener("change", () => onChange({ syntax: dialect.value }));
  for (const { key, input } of options) {
    input.addEventListener("input", () =>
      input.type === "checkbox" ? onChange({ [key]: input.checked }) : onChange({ [key]: input.value }, key),
    );
  }
  opener.addEventListener("click", () => setOpen(drawer.hidden));
}

/**
 * Fills the controls. An option that is in force is never out of sight.
 * @param {Source} source
 */
export function showSettings(source) {
  current = source;
  dialect.value = source.syntax;
  for (const { key, input } of options) {
    const value = source[key];
    if (typeof value === "boolean") input.checked = value;
    else if (input.value !== value) input.value = value;
  }
  const inForce = options.filter(({ key }) => source[key] !== PLAIN[key]).length;
  opener.textContent = inForce > 0 ? `Options (${inForce})` : "Options";
  if (inForce > 0) setOpen(true);
  // The server has read its own file already.
  const isFixed = source.pattern === null && source.file === null;
  [dialect, ...options.map(({ input }) => input)].forEach((control) => (control.disabled = isFixed));
}

/**
 * A note, with its remedies as buttons.
 * @param {Note} note
 * @param {"note" | "error"} [tone]
 * @returns {HTMLElement}
 */
export function noteLine({ text, buttons }, tone = "note") {
  const line = say(tone, text);
  for (const remedy of buttons.filter(({ setting }) => setting === "order" || !dialect.disabled)) {
    const button = make("button", "chip", nameOf(remedy));
    button.addEventListener("click", () => apply(remedy));
    line.append(" ", button);
  }
  return line;
}

/**
 * @param {Remedy} remedy
 * @returns {string}
 */
function nameOf({ setting, value }) {
  if (typeof value !== "string") return ACTIONS[setting]?.[value === false ? 1 : 0] ?? `Change the ${setting}`;
  if (setting === "syntax") return `Read it as ${DIALECTS[value] ?? value}`;
  return setting === "order" ? `Use ${value} order` : `Use the ${value.length === 1 ? "flag" : setting} ${value}`;
}

/** @param {Remedy} remedy */
function apply({ setting, value }) {
  const key = SETTINGS.find((key) => key === setting);
  if (!key) return byId(`order-${value || "walk"}`, HTMLElement).click();
  if (value === null) {
    if (key !== "syntax") setOpen(true);
    return byId(key, HTMLElement).focus();
  }
  const wanted = key === "flags" && value ? [...new Set(current.flags + value)].join("") : value;
  onChange({ [key]: wanted || PLAIN[key] });
}

/** @param {boolean} isOpen */
function setOpen(isOpen) {
  drawer.hidden = !isOpen;
  opener.ariaExpanded = String(isOpen);
}
