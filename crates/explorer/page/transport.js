// How a question reaches the Rust that answers it: here, by a request to the server. The static site has another
// file of this name.

/**
 * @param {{kind: string}} question
 * @param {AbortSignal} signal Hanging up makes the server drop its work.
 * @returns {Promise<string>} The reply's JSON.
 */
export async function send(question, signal) {
  const response = await fetch("ask", { method: "POST", body: JSON.stringify(question), signal }).catch(() => {
    throw new Error("the server does not answer; is wordwalk explore still running?");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}
