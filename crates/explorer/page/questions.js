// The two fields that ask about the language: a string to test, and a pattern to compare with.

import { Asker } from "./api.js";
import { copyButton } from "./copy.js";
import { light } from "./diagram.js";
import { byId, make, say } from "./dom.js";
import { Field } from "./field.js";
import { noteLine } from "./settings.js";
import { spelled } from "./text.js";

/** @import {Comparison, Subject, Trace} from "./api.js" */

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

export class TestField extends Field {
  asker = new Asker(byId("test-message", HTMLElement));
  /** @type {Trace | null} */
  #trace = null;

  /** @param {(text: string) => void} onEdit */
  constructor(onEdit) {
    super("test", onEdit);
    for (const name of ["focus", "blur"]) this.input.addEventListener(name, () => this.#lightRun());
  }

  /** @param {Subject} subject */
  async answer(subject) {
    const text = this.input.value;
    const reply = await this.asker.ask("test", { ...subject, text });
    if (!reply) return;
    this.#trace = reply.answer?.trace ?? null;
    this.#lightRun();
    if (reply.fault) return this.report([noteLine(reply.fault, "error")]);
    const { mismatch } = reply.answer;
    if (text === "") return this.report([say("note", `the empty word ${mismatch ? "does not match" : "matches"}`)]);
    const notes = reply.answer.notes.map((note) => noteLine(note));
    if (!mismatch) return this.report([say("yes", "it matches"), ...notes]);
    this.report([say("no", `it fails ${mismatch.sentence}`), ...notes], [mismatch.position, mismatch.position + 1]);
  }

  #lightRun() {
    light("test", document.activeElement === this.input ? this.#trace : null);
  }
}

export class CompareField extends Field {
  asker = new Asker(byId("other-message", HTMLElement));
  /** @type {Comparison | null} */
  #comparison = null;
  #rows = WITNESSES.map(([key, title]) => {
    const copy = copyButton(
      "Copy",
      `Copy the word that is ${title.toLowerCase()}`,
      () => this.#comparison?.[key] ?? null,
    );
    return { key, title, copy };
  });

  /** @param {(text: string) => void} onEdit */
  constructor(onEdit) {
    super("other", onEdit);
  }

  /** @param {Subject} subject */
  async answer(subject) {
    if (this.input.value === "") {
      this.asker.withdraw();
      this.#comparison = null;
      return this.report([say("note", "it gives the shortest words that set the two apart")]);
    }
    const reply = await this.asker.ask("compare", { ...subject, other: this.input.value });
    if (!reply) return;
    this.#comparison = reply.answer ?? null;
    if (reply.fault) return this.report([noteLine(reply.fault, "error")], reply.fault.span);
    const { relation, notes } = reply.answer;
    const entries = this.#rows.flatMap(({ key, title, copy }) => {
      const word = reply.answer[key];
      return word === null ? [] : [make("dt", "", title), make("dd", "", spelled(word), copy)];
    });
    const verdict = say(relation === "equal" ? "yes" : "no", RELATIONS[relation]);
    this.report([verdict, make("dl", "", ...entries), ...notes.map((note) => noteLine(note))]);
  }
}
