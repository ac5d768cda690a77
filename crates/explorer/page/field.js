// A text field that grows with its text, and can underline some of it.

import { byId, make } from "./dom.js";

export class Field {
  input;
  #message;
  /** An unseen copy of the text behind the field. It sets the height, and carries the underline. */
  #copy = make("div", "copy");

  /**
   * @param {string} id
   * @param {(text: string) => void} onEdit
   */
  constructor(id, onEdit) {
    this.input = byId(id, HTMLTextAreaElement);
    this.#message = byId(`${id}-message`, HTMLElement);
    Object.assign(this.input, { rows: 1, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    this.#copy.ariaHidden = "true";
    this.input.before(this.#copy);
    this.input.addEventListener("input", () => {
      this.#underline(null);
      onEdit(this.input.value);
    });
    // Enter is pressed out of habit. Shift and Enter still give a line break.
    this.input.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.shiftKey && !event.isComposing) event.preventDefault();
    });
  }

  /** @param {string} text */
  fill(text) {
    this.input.value = text;
    this.#underline(null);
  }

  /** @param {string} placeholder What the field says while it is empty. */
  suggest(placeholder) {
    this.input.placeholder = placeholder;
    this.#underline(null);
  }

  /**
   * @param {Node[]} lines What to say under the field.
   * @param {[number, number] | null} [span] The letters at fault.
   */
  report(lines, span = null) {
    this.#message.replaceChildren(...lines);
    this.#underline(span);
  }

  /** @param {[number, number] | null} span */
  #underline(span) {
    this.input.ariaInvalid = span && "true";
    const letters = [...this.input.value];
    this.#copy.classList.toggle("placeholder", letters.length === 0 && this.input.placeholder !== "");
    if (!span) return this.#copy.replaceChildren(`${this.input.value || this.input.placeholder} `);
    // An empty span is the place before a letter, or the end.
    const [start, end] = [span[0], Math.max(span[1], span[0] + 1)];
    const mark = make("mark", "", letters.slice(start, end).join("") || "\u00A0");
    this.#copy.replaceChildren(letters.slice(0, start).join(""), mark, `${letters.slice(end).join("")} `);
  }
}
