// Chromium, a server of target/web for it to talk to, and the app as a user meets it.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SUB_PATH = "/courses/graphics 101/lab/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml" };

export function launch(...flags) {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert(executablePath, "chromium is not on the PATH; CHROMIUM may name it");
  // No name is looked up, so Chromium can reach nothing but the tests' own server.
  const offline = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-quic", "--no-proxy-server"];
  return chromium.launch({ executablePath, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", ...offline, ...flags] });
}

/** As plain as a course's site may be: it compresses nothing. `intercept` may answer in its place. */
export async function serve(intercept = () => false) {
  const sent = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://127.0.0.1").pathname);
    const name = path.startsWith(SUB_PATH) ? path.slice(SUB_PATH.length) || "index.html" : "";
    const body = await readFile(join(ROOT, "target/web", name)).catch(() => undefined);
    sent.push({ path, bytes: body?.length });
    if (await intercept(path, response, body)) return;
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${server.address().port}${encodeURI(SUB_PATH)}`, sent, close };
}

/** Tries until `check` no longer throws. */
export async function eventually(check) {
  for (const deadline = Date.now() + 60_000; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

export class App {
  /** `frame` is the page itself, unless the app is in an iframe. */
  constructor(page, frame = page) {
    this.page = page;
    this.frame = frame;
  }

  async ready() {
    await this.frame.waitForSelector("#cover", { state: "hidden" });
    await this.settle();
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  widgets() {
    return this.frame.evaluate(() => frustumLab.widgets());
  }

  /** Lets three frames pass. */
  async settle() {
    for (let frame = 0; frame < 3; frame++) await this.widgets();
  }

  /** By its name, or by a pattern. */
  find(name) {
    return eventually(async () => {
      const widgets = await this.widgets();
      const found = widgets.find((widget) => (name.test ? name.test(widget.name) : widget.name === name));
      assert(found, `${name} is not among: ${widgets.map((widget) => widget.name).join(" | ")}`);
      return found;
    });
  }

  async click(...names) {
    for (const name of names) {
      await this.page.mouse.move(...centre(await this.find(name)));
      await this.settle();
      await this.page.mouse.down();
      await this.page.mouse.up();
      await this.settle();
    }
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settle();
  }

  async enter(name, text) {
    await this.click(name);
    await this.press("Control+a");
    await this.page.keyboard.type(text);
    await this.press("Enter");
  }

  says(pattern) {
    return eventually(async () => assert.match(await this.frame.textContent("[role=status]"), pattern));
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    await this.settle();
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** The text of the scene file. */
  async save() {
    return (await this.download(() => this.press("Control+s"))).bytes.toString();
  }

  /** `files` has their contents by their names. */
  async drop(files) {
    const contents = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
    await this.frame.evaluate((contents) => {
      const dataTransfer = new DataTransfer();
      contents.forEach(([name, bytes]) => dataTransfer.items.add(new File([new Uint8Array(bytes)], name)));
      document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, contents);
  }

  titled(pattern) {
    return eventually(async () => assert.match(await this.frame.title(), pattern));
  }

  /** Of one widget, or of the whole page, once it has stopped changing. */
  async picture(name) {
    const clip = name && (await this.find(name));
    let last;
    return eventually(async () => {
      await sleep(300);
      const earlier = last;
      last = await this.page.screenshot({ clip });
      assert(earlier?.equals(last), "the picture does not come to rest");
      return PNG.sync.read(last);
    });
  }
}

/** The numbers of a key in a scene file. */
export function numbers(scene, key) {
  return [JSON.parse(scene.match(new RegExp(`^${key} = (.*)$`, "m"))[1])].flat();
}

export function assertNear(found, expected, within = 1e-6) {
  assert(expected.every((value, index) => Math.abs(found[index] - value) <= within), `${found} is not ${expected}`);
}

/** How many pixels pass. */
export function count({ data }, passes) {
  let passing = 0;
  for (let at = 0; at < data.length; at += 4) passing += passes(data[at], data[at + 1], data[at + 2]);
  return passing;
}

/** A browser profile and a server for one test, which fails on any error in the page or any request elsewhere. */
export async function visitor(t, browser, { intercept, ...options } = {}) {
  const site = await serve(intercept);
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  context.setDefaultTimeout(60_000);
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on("console", (line) => /Security Policy|GL_INVALID|WebGL: INVALID/.test(line.text()) && faults.push(line.text()));
  context.on("request", (request) => request.url().includes("http://127.0.0.1:") || faults.push(request.url()));
  t.after(async () => {
    await context.close();
    site.close();
    assert.deepEqual(faults, []);
  });
  const visit = async (fragment = "") => {
    const page = await context.newPage();
    await page.goto(site.address + fragment, { waitUntil: "commit" });
    return page;
  };
  const open = async (fragment) => {
    const page = await visit(fragment);
    await page.waitForSelector("canvas");
    return new App(page).ready();
  };
  return { site, context, visit, open };
}
