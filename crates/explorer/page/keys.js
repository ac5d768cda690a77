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
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (!(target instanceof HTMLElement) || event.ctrlKey || event.metaKey || event.altKey) return;
    // Leaving a field gives the keys back to the walk.
    if (key === "Escape" || (key === "Enter" && target.id === "position")) return target.blur();
    const users = key === " " ? "button, input[type=radio], " : key.startsWith("Arrow") ? "input, #diagram, " : "";
    const action = actions[key];
    if (action && !target.matches(`${users}textarea, select, input[type=text]`)) {
      event.preventDefault();
      action();
    }
  });
}
