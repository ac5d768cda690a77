// The field of a second pattern: how the two lie, the shortest words that show it, and each difference as a pattern.

import { Asker } from "./api.js";
import { copyButton } from "./copy.js";
import { byId, make, say } from "./dom.js";
import { Field } from "./field.js";
import { noteLine } from "./settings.js";
import { spelled } from "./text.js";

/** @import {Subject} from "./api.js" */

const RELATIONS = {
  equal: "equal: they have the same words",
  subset: "a subset: the second has every word of the first, and more",
  superset: "a superset: the first has every word of the second, and more",
  disjoint: "disjoint: they share no word",
  overlapping: "overlapping: each has words that the other lacks",
};

const WITNESSES = /** @type {const} */ ([
  ["onlyLeft", "Only in the first"],
  ["onlyRight", "Only in the second"],
  ["both", "In both"],
]);

/** A word or a pattern, with a button that copies it. The button outlives each answer, since it may be waiting. */
class Entry {
  /** @type {string | null} */
  #text = null;
  #shown = make("span", "");
  element;

  /** @param {string} what */
  constructor(what) {
    this.element = make(
      "dd",
      "",
      this.#shown,
      copyButton("Copy", `Copy the ${what}`, () => this.#text),
    );
  }

  /** Leaves it on the page, where it fades, with nothing to copy. */
  forget() {
    this.#text = null;
  }

  /**
   * @param {string | null} text
   * @param {HTMLElement[]} [remarks]
   */
  show(text, remarks = []) {
    this.#text = text;
    this.#shown.replaceChildren(text === null ? "" : spelled(text), ...remarks);
  }
}

export class CompareField extends Field {
  #asker = new Asker(byId("other-message", HTMLElement));
  #rows = WITNESSES.map(([key, title]) => {
    const [word, pattern] = [
      new Entry(`word that is ${title.toLowerCase()}`),
      new Entry(`pattern of what is ${title.toLowerCase()}`),
    ];
    pattern.element.className = "difference";
    return { key, title, word, pattern, asker: new Asker(pattern.element) };
  });

  /** @param {(text: string) => void} onEdit */
  constructor(onEdit) {
    super("other", onEdit);
  }

  cancel() {
    [this.#asker, ...this.#rows.map(({ asker }) => asker)].forEach((asker) => asker.cancel());
  }

  /** @param {Subject} subject */
  async answer(subject) {
    const other = this.input.value;
    this.cancel();
    this.#rows.forEach(({ word, pattern }) => [word, pattern].forEach((entry) => entry.forget()));
    if (other === "") {
      this.#asker.withdraw();
      return this.report([
        say("note", "it gives the shortest words that set the two apart, and a pattern for them all"),
      ]);
    }
    const reply = await this.#asker.ask("compare", { ...subject, other });
    if (!reply) return;
    if (reply.fault) return this.report([noteLine(reply.fault, "error")], reply.fault.span);
    const { relation, notes } = reply.answer;
    const entries = this.#rows.flatMap(({ key, title, word, pattern, asker }) => {
      if (reply.answer[key] === null) return [];
      word.show(reply.answer[key]);
      if (key === "both") return [make("dt", "", title), word.element];
      pattern.show(null);
      void asker.ask("difference", { ...subject, other, side: key }).then((reply) => {
        const remarks = reply?.fault ? [reply.fault.text] : (reply?.answer.remarks ?? []);
        if (reply)
          pattern.show(
            reply.answer?.pattern ?? null,
            remarks.map((text) => say("note", text)),
          );
      });
      return [make("dt", "", title), word.element, make("dt", "difference", "all such, as a pattern"), pattern.element];
    });
    const verdict = say(relation === "equal" ? "yes" : "no", RELATIONS[relation]);
    this.report([verdict, make("dl", "", ...entries), ...notes.map((note) => noteLine(note))]);
  }
}
