// Answers questions, one at a time. The first message brings the compiled module, and each later one a question.

import { initSync, reply } from "./answers.js";

/** Two workers share the command's 1 GiB. */
const MEMORY = 2 ** 29;
const PATIENCE = 5000;

addEventListener("message", ({ data }) => {
  if (typeof data === "string") postMessage(reply(data, MEMORY, PATIENCE));
  else initSync({ module: data });
});
