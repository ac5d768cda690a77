// A file that is opened, or dropped on the page. Its content and its bare name are sent, and never a path.

import { byId } from "./dom.js";

/** @import {OpenedFile} from "./api.js" */

/** In base 64, this leaves room in a request of 1 MiB. */
const MOST_BYTES = 700_000;

/** @type {Map<string, OpenedFile>} */
const opened = new Map();

/**
 * @param {(file: OpenedFile) => void} onOpen
 * @param {(cause: string) => void} onRefusal
 */
export function offerFiles(onOpen, onRefusal) {
  /** @param {File[]} files */
  async function take([file, another]) {
    if (!file) return;
    if (another) return onRefusal("open one file at a time");
    const { name, size } = file;
    if (size > MOST_BYTES) return onRefusal(`${name} has more than 700 kB; wordwalk explore --file takes any size`);
    const bytes = await file.arrayBuffer().catch(() => null);
    if (!bytes) return onRefusal(`${name} cannot be read`);
    onOpen(keep({ name, content: btoa(Array.from(new Uint8Array(bytes), (b) => String.fromCharCode(b)).join("")) }));
  }

  const picker = byId("picker", HTMLInputElement);
  byId("open-file", HTMLElement).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    void take([...(picker.files ?? [])]);
    // Else the same file could not be opened again after a change.
    picker.value = "";
  });
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop") void take([...event.dataTransfer.files]);
    });
  }
}

/**
 * The file of this name that was opened last in this tab, also before a reload.
 * @param {string} name
 * @returns {OpenedFile | null}
 */
export function recall(name) {
  const content = opened.has(name) ? null : withStorage((storage) => storage.getItem(`file ${name}`));
  if (content !== null) opened.set(name, { name, content });
  return opened.get(name) ?? null;
}

/**
 * @param {OpenedFile} file
 * @returns {OpenedFile}
 */
function keep(file) {
  opened.set(file.name, file);
  withStorage((storage) => {
    // If the new content does not fit, the old must not stand in for it.
    storage.removeItem(`file ${file.name}`);
    storage.setItem(`file ${file.name}`, file.content);
  });
  return file;
}

/**
 * The storage may be full or forbidden. A reload then asks for the file again.
 * @template T
 * @param {(storage: Storage) => T} use
 * @returns {T | null}
 */
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}
