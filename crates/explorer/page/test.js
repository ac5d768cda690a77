// The field of a string to test.

import { Asker } from "./api.js";
import { light } from "./diagram.js";
import { byId, say } from "./dom.js";
import { Field } from "./field.js";
import { noteLine } from "./settings.js";

/** @import {Subject, Trace} from "./api.js" */

export class TestField extends Field {
  #asker = new Asker(byId("test-message", HTMLElement));
  /** @type {Trace | null} */
  #trace = null;

  /** @param {(text: string) => void} onEdit */
  constructor(onEdit) {
    super("test", onEdit);
    for (const name of ["focus", "blur"]) this.input.addEventListener(name, () => this.#lightRun());
  }

  cancel() {
    this.#asker.cancel();
  }

  /** @param {Subject} subject */
  async answer(subject) {
    const text = this.input.value;
    const reply = await this.#asker.ask("test", { ...subject, text });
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
