// The keyboard, wherever no control has a use of its own for the key.

import { byId } from "./dom.js";

/** @import {Player} from "./player.js" */

/** @param {Player} player */
export function listenToKeys(player) {
  /** @type {Record<string, () => void>} */
  const actions = {
    " ": () => player.toggle(),
    ArrowRight: () => player.step(1n),
    ArrowLeft: () => player.step(-1n),
    0: () => player.jump(0n),
    "+": () => player.changeSpeed(1),
    "=": () => player.changeSpeed(1),
    "-": () => player.changeSpeed(-1),
    j: () => byId("position", HTMLElement).focus(),
    J: () => byId("position", HTMLElement).focus(),
    "/": () => byId("pattern", HTMLElement).focus(),
  };
  // A click leaves the focus on its control, but only a reader who went there by Tab means to use keys on it.
  let isPointing = false;
  addEventListener("pointerdown", () => (isPointing = true));
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (!(target instanceof HTMLElement) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Tab") isPointing = false;
    // Leaving a field gives the keys back to the walk.
    if (key === "Escape" || (key === "Enter" && target.id === "position")) return target.blur();
    const users =
      key === " " ? "button, input, select" : key.startsWith("Arrow") ? "input, select, #diagram" : "select";
    const action = actions[key];
    if (!action || target.matches("textarea, input[type=text]") || (!isPointing && target.matches(users))) return;
    event.preventDefault();
    if (isPointing) target.blur();
    action();
  });
}
