// Starts the installed Chromium, and opens pages in it with the network off.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("`chromium` is not on the PATH: install it or set CHROMIUM");
  return chromium.launch({ executablePath });
}

/** A page whose `complaints` gather all that it logs, throws or asks of the network. */
export async function newPage(browser, options = {}) {
  const viewport = { width: 1400, height: 860 };
  const page = await browser.newPage({ offline: true, viewport, ...options });
  page.complaints = [];
  page.on("console", (message) => page.complaints.push(message.text()));
  page.on("pageerror", (error) => page.complaints.push(error.stack));
  page.on("dialog", (dialog) => page.complaints.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => {
    if (!request.isNavigationRequest() && !request.url().startsWith("data:")) {
      page.complaints.push(request.url());
    }
  });
  return page;
}

export function addressOf(path, fragment = "") {
  return pathToFileURL(path).href + fragment;
}
