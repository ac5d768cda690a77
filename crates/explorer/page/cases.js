// The samples, the cover and the misses, ready to copy.

import { Asker } from "./api.js";
import { byId, make, say } from "./dom.js";
import { abridged } from "./text.js";

/** @import {Source} from "./api.js" */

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
      this.#copyButton("Copy", "one a line", () => this.#words.map((word) => `${word}\n`).join("")),
      this.#copyButton("JSON", "as JSON", () => JSON.stringify(this.#words, null, 2)),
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
      reply.fault && say("error", reply.fault.message),
      reply.answer && total === 0 && say("note", "there are none"),
      items.length < total && say("note", `these are ${items.length} of ${total}; the command gives them all`),
      hasLineBreak && say("note", "some hold a line break, so only JSON keeps them apart"),
    ].filter((note) => note instanceof HTMLElement);
    const lines = items.map(({ word, remark }) =>
      make("li", "", abridged(word), remark ? make("small", "", remark) : ""),
    );
    const list = Object.assign(make("ul", "", ...lines), { tabIndex: 0, ariaLabel: `The ${this.#kind}` });
    this.#body.replaceChildren(make("div", "message", ...notes), lines.length > 0 ? list : "");
  }

  /**
   * @param {string} name
   * @param {string} manner
   * @param {() => string} text
   * @returns {HTMLButtonElement}
   */
  #copyButton(name, manner, text) {
    const button = make("button", "", name);
    button.ariaLabel = button.title = `Copy the ${this.#kind}, ${manner}`;
    button.addEventListener("click", async () => {
      button.textContent = await navigator.clipboard.writeText(text()).then(
        () => "Copied",
        () => "Not allowed",
      );
      setTimeout(() => (button.textContent = name), 1200);
    });
    return button;
  }
}

const [samples, cover, misses] = [new CaseList("samples"), new CaseList("cover"), new CaseList("misses")];
/** @type {{source: Source, seed: number} | null} */
let draw = null;

byId("redraw", HTMLElement).addEventListener("click", () => {
  if (draw) void samples.show((draw = { ...draw, seed: draw.seed + 1 }));
});

export function cancelCases() {
  [samples, cover, misses].forEach((list) => list.cancel());
}

/** @param {Source} source */
export function showCases(source) {
  draw = { source, seed: 1 };
  void samples.show(draw);
  void cover.show({ source });
  void misses.show({ source });
}
