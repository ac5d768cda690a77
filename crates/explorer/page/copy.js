// Buttons that copy, and never what belongs to an earlier pattern.

import { byId, make } from "./dom.js";

/**
 * @param {string} name
 * @param {string} purpose
 * @param {() => string | null} text Called once the button's card is up to date.
 * @returns {HTMLButtonElement}
 */
export function copyButton(name, purpose, text) {
  const button = make("button", "", name);
  button.ariaLabel = button.title = purpose;
  let timer = 0;
  button.addEventListener("click", async () => {
    clearTimeout(timer);
    const card = button.closest(".card");
    button.textContent = "Waiting";
    while (byId("language", HTMLElement).ariaBusy || card?.querySelector("[aria-busy]")) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    const copied = card?.closest("[inert]") ? null : text();
    button.textContent = copied === null ? "Nothing to copy" : await write(copied);
    timer = setTimeout(() => (button.textContent = name), 1500);
  });
  return button;
}

/**
 * @param {string} text
 * @returns {Promise<string>} What came of it.
 */
async function write(text) {
  try {
    await navigator.clipboard.writeText(text);
    return "Copied";
  } catch {
    return "Not allowed";
  }
}
