// Runs tests in a real Chromium, against pages served on the loopback address.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

/** The browser that the CHROMIUM variable names, or else the first on the PATH. */
export const chromiumPath = (
  process.env.CHROMIUM
    ? [process.env.CHROMIUM]
    : (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)))
).find((path) => existsSync(path));

const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

export interface Tools {
  page: Page;
  /**
   * Serves these files by path, with the package's dist/ and specs/ beside them, and gives the origin.
   * Anything but text and bytes is sent as JSON.
   */
  serve(files?: Record<string, unknown>, headers?: Record<string, string>): Promise<string>;
}

let browser: Promise<Browser> | undefined;

async function launch(): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}

test.after(async () => (await browser)?.close());

function builtFile(path: string): Buffer | undefined {
  const file = join(".", path);
  const served = /^\/(dist|specs)\//.test(path) && statSync(file, { throwIfNoEntry: false })?.isFile();
  return served ? readFileSync(file) : undefined;
}

/** A test of uvu's default suite, with a page of its own. An uncaught error in the page fails it. */
export function browserTest(
  name: string,
  body: (tools: Tools) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  if (!chromiumPath) {
    console.log(`skipped: ${name}`);
    return test.skip(name, () => {});
  }
  test(name, async () => {
    const context = await (
      await (browser ??= launch())
    ).newContext({ viewport: { width: 900, height: 700 }, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(20_000);
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    // tsx names functions through this helper, also those that a test sends to the page.
    await page.addInitScript("globalThis.__name = (named) => named");

    const servers: ReturnType<typeof createServer>[] = [];
    const serve: Tools["serve"] = async (files = {}, headers = {}) => {
      const server = createServer((request, response) => {
        const { pathname } = new URL(request.url!, "http://localhost");
        const content = files[pathname] ?? builtFile(pathname);
        const status = content !== undefined ? 200 : pathname === "/favicon.ico" ? 204 : 404;
        const type = types[extname(pathname) || ".html"] ?? "text/plain";
        response.writeHead(status, { "content-type": type, ...headers });
        response.end(
          typeof content === "string" || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
        );
      });
      servers.push(server);
      await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    };
    try {
      await body({ page, serve });
      assert.equal(errors, []);
    } finally {
      await context.close();
      for (const server of servers) server.close().closeAllConnections();
    }
  });
}
