// The samples, the cover and the misses, ready to copy.

import { Asker } from "./api.js";
import { copyButton } from "./copy.js";
import { byId, make, say } from "./dom.js";
import { abridged } from "./text.js";

/** @import {Subject} from "./api.js" */

class CaseList {
  #kind;
  #body = make("div", "cases");
  #asker = new Asker(this.#body);
  /** @type {string[]} */
  #words = [];
  #buttons;

  /** @param {"samples" | "cover" | "misses"} kind */
  constructor(kind) {
    this.#kind = kind;
    this.#buttons = [
      copyButton("Copy", `Copy the ${kind}, one a line`, () => this.#lines()),
      copyButton("JSON", `Copy the ${kind}, as JSON`, () => this.#json()),
    ];
    const panel = byId(kind, HTMLElement);
    panel.querySelector(".buttons")?.append(...this.#buttons);
    panel.append(this.#body);
  }

  cancel() {
    this.#asker.cancel();
  }

  /** @param {object} details */
  async show(details) {
    const reply = await this.#asker.ask(this.#kind, details);
    if (!reply) return;
    const { items, total } = reply.answer ?? { items: [], total: 0 };
    this.#words = items.map(({ word }) => word);
    const hasLineBreak = this.#words.some((word) => /[\n\r]/.test(word));
    this.#buttons.forEach((button, index) => (button.disabled = items.length === 0 || (index === 0 && hasLineBreak)));

    const notes = [
      reply.fault && say("error", reply.fault.text),
      reply.answer && total === 0 && say("note", "there are none"),
      items.length < total && say("note", `these are ${items.length} of ${total}; the command gives them all`),
      hasLineBreak && say("note", "some hold a line break, so only JSON keeps them apart"),
    ].filter((note) => note instanceof HTMLElement);
    const words = abridged(this.#words);
    const lines = items.map(({ remark }, row) =>
      make("li", "", words[row] ?? "", remark ? make("small", "", remark) : ""),
    );
    const list = Object.assign(make("ul", "", ...lines), { tabIndex: 0, ariaLabel: `The ${this.#kind}` });
    this.#body.replaceChildren(make("div", "message", ...notes), lines.length > 0 ? list : "");
  }

  /** @returns {string | null} */
  #lines() {
    return this.#buttons[0]?.disabled ? null : this.#words.map((word) => `${word}\n`).join("");
  }

  /** @returns {string | null} */
  #json() {
    return this.#words.length === 0 ? null : JSON.stringify(this.#words, null, 2);
  }
}

const [samples, cover, misses] = [new CaseList("samples"), new CaseList("cover"), new CaseList("misses")];
/** @type {Subject & {seed: number} | null} */
let draw = null;

byId("redraw", HTMLElement).addEventListener("click", () => {
  if (draw) void samples.show((draw = { ...draw, seed: draw.seed + 1 }));
});

export function cancelCases() {
  [samples, cover, misses].forEach((list) => list.cancel());
}

/** @param {Subject} subject */
export function showCases(subject) {
  draw = { ...subject, seed: 1 };
  void samples.show(draw);
  void cover.show(subject);
  void misses.show(subject);
}
