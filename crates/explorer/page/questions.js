// The two fields that ask about the language: a string to test, and a pattern to compare with.

import { Asker } from "./api.js";
import { light } from "./diagram.js";
import { byId, make, say } from "./dom.js";
import { Field } from "./field.js";
import { spelled } from "./text.js";

/** @import {Source, Trace} from "./api.js" */

const RELATIONS = {
  equal: "equal: they have the same words",
  subset: "a subset: the second has every word of the first, and more",
  superset: "a superset: the first has every word of the second, and more",
  disjoint: "disjoint: they share no word",
  overlapping: "overlapping: each has words that the other lacks",
};

export class TestField extends Field {
  asker = new Asker(byId("test-message", HTMLElement));
  /** @type {Trace | null} */
  #trace = null;

  /** @param {(text: string) => void} onEdit */
  constructor(onEdit) {
    super("test", onEdit);
    for (const name of ["focus", "blur"]) this.input.addEventListener(name, () => this.#lightRun());
  }

  /** @param {Source} source */
  async answer(source) {
    const text = this.input.value;
    const reply = await this.asker.ask("test", { source, text });
    if (!reply) return;
    this.#trace = reply.answer?.trace ?? null;
    this.#lightRun();
    if (reply.fault) return this.report([say("error", reply.fault.message)]);
    const { mismatch } = reply.answer;
    if (text === "") return this.report([say("note", `the empty word ${mismatch ? "does not match" : "matches"}`)]);
    if (!mismatch) return this.report([say("yes", "it matches")]);
    this.report([say("no", `it fails ${mismatch.sentence}`)], [mismatch.position, mismatch.position + 1]);
  }

  #lightRun() {
    light("test", document.activeElement === this.input ? this.#trace : null);
  }
}

export class CompareField extends Field {
  asker = new Asker(byId("other-message", HTMLElement));

  /** @param {(text: string) => void} onEdit */
  constructor(onEdit) {
    super("other", onEdit);
  }

  /** @param {Source} source */
  async answer(source) {
    if (this.input.value === "") {
      this.asker.cancel();
      return this.report([say("note", "it gives the shortest words that set the two apart")]);
    }
    const reply = await this.asker.ask("compare", { source, other: this.input.value });
    if (!reply) return;
    if (reply.fault) return this.report([say("error", reply.fault.message)], reply.fault.span);
    const { relation, onlyLeft, onlyRight, both, beyond } = reply.answer;
    const witnesses = {
      "Only in the first": onlyLeft,
      "Only in the second": onlyRight,
      "In both": both,
      "Beyond ASCII, they differ on": beyond,
    };
    const entries = Object.entries(witnesses).flatMap(([title, word]) =>
      word === null ? [] : [make("dt", "", title), make("dd", "", spelled(word))],
    );
    this.report([say(relation === "equal" ? "yes" : "no", RELATIONS[relation]), make("dl", "", ...entries)]);
  }
}
