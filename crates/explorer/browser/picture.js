// Takes the README's picture of the walk, into the file that the argument names.

import { launch, open, serve } from "./harness.js";

const [server, browser] = [await serve(), await launch()];
try {
  const fields = { pattern: "a*b*", word: 69 };
  const { page } = await open(browser, server.address, fields, { viewport: { width: 1180, height: 900 } });
  const [first, last] = [await page.locator("#walk").boundingBox(), await page.locator("#chart").boundingBox()];
  const clip = {
    x: first.x - 12,
    y: first.y - 12,
    width: first.width + 24,
    height: last.y + last.height - first.y + 24,
  };
  await page.screenshot({ path: process.argv[2], fullPage: true, clip });
} finally {
  await browser.close();
  server.stop();
}
