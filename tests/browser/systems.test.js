// The page on other sites, screens and browsers, and when things fail.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { App, assertNear, centre, count, eventually, launch, numbers, serve, visitor } from "./rig.js";

const browser = await launch();
after(() => browser.close());

const isOrange = (red, green, blue) => red === 0xf8 && green === 0xb0 && blue === 0x3e;
const cover = (page, pattern) => eventually(async () => assert.match(await page.innerText("#cover"), pattern));

test("at most 3 MB come before the first picture, behind a bar, and then it rests", async (t) => {
  const { promise: isSeen, resolve: see } = withResolvers();
  const intercept = async (path, response, body) => {
    if (!path.endsWith(".wasm.gz")) return false;
    response.write(body.subarray(0, body.length / 2));
    await isSeen;
    return response.end(body.subarray(body.length / 2));
  };
  const { site, visit } = await visitor(t, browser, { intercept });
  const page = await visit();
  await page.waitForFunction(() => Math.abs(document.querySelector("progress")?.position - 0.5) < 0.01);
  see();
  const app = await new App(page).ready();
  const bytes = site.sent.reduce((sum, { bytes }) => sum + bytes, 0);
  t.diagnostic(`${bytes} bytes`);
  assert(bytes <= 3_000_000, `${bytes} bytes`);
  assert(count(await app.picture("Outside view"), isOrange) > 500);
  await page.evaluate(() => {
    const request = requestAnimationFrame;
    window.frameCount = 0;
    window.requestAnimationFrame = (callback) => (frameCount++, request(callback));
  });
  const framesIn = async (milliseconds) => {
    await page.evaluate(() => (frameCount = 0));
    await sleep(milliseconds);
    return page.evaluate(() => frameCount);
  };
  await eventually(async () => assert.equal(await framesIn(2000), 0));
  await page.keyboard.press("3");
  assert((await page.evaluate(() => frameCount)) > 0);
});

function withResolvers() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

test("it starts from a server that has the browser unpack .gz, and says so when the app is missing", async (t) => {
  const unpacking = (path, response, body) => path.endsWith(".gz") && response.writeHead(200, { "content-encoding": "gzip" }).end(body);
  await (await visitor(t, browser, { intercept: unpacking })).open();
  const missing = (path, response) => path.endsWith(".gz") && response.writeHead(404).end();
  await cover(await (await visitor(t, browser, { intercept: missing })).visit(), /could not be loaded.*404/);
});

test("it works in another site's frame, which gets no storage and no clipboard", async (t) => {
  const { site, context } = await visitor(t, browser, { permissions: ["clipboard-read"] });
  const frame = `<iframe src="${site.address}#preset=lab-perspective-array" style="border: 0; width: 1200px; height: 700px"></iframe>`;
  const course = await serve((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(`<body style="margin: 0">${frame}`));
  t.after(course.close);
  await context.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("", "SecurityError"); } }));
  const page = await context.newPage();
  await page.goto(course.address);
  const app = await new App(page, page.frames()[1]).ready();
  assert.equal(await page.evaluate(() => document.activeElement.tagName), "BODY");
  await app.click("File", "Copy link");
  await eventually(async () => assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `${site.address}#preset=lab-perspective-array`));
  await app.press("3");
  await app.says(/not keeping your work/);
  assert(await app.frame.evaluate(() => onbeforeunload !== null));
  await app.press("3", "3");
  assertNear(numbers(await app.save(), "eye"), [2.5, 1, 4.330127]);
});

test("other scripts are drawn, Hangul from a font that is fetched only then, and it can be typed", async (t) => {
  const { site, open, context } = await visitor(t, browser);
  const app = await open();
  const fonts = () => site.sent.filter(({ path }) => path.includes("hangul")).length;
  const pictureOf = async (text) => {
    await app.drop({ "수업.toml": `title = "Lesson"\n[[step]]\ntext = "${text}"` });
    return app.picture(text);
  };
  await pictureOf("Latin");
  // Without a font, each pair would be the same empty boxes.
  assert(!(await pictureOf("ЖЩ")).data.equals((await pictureOf("ЮЯ")).data));
  assert.equal(fonts(), 0);
  await app.page.evaluate(() => (CanvasRenderingContext2D.prototype.fillText = () => {}));
  await eventually(async () => assert(!(await pictureOf("카메라")).data.equals((await pictureOf("절두체")).data)));
  assert.equal(fonts(), 1);

  await app.click("Leave", "Code");
  const { x, y } = await app.find("Code");
  await app.page.mouse.click(x - 100, y + 80);
  await app.settle();
  await app.page.keyboard.type("# ");
  const inputMethod = await context.newCDPSession(app.page);
  for (const text of ["ㅎ", "하", "한"]) {
    await inputMethod.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
    await app.settle();
  }
  await inputMethod.send("Input.insertText", { text: "한" });
  await app.page.keyboard.type("!?");
  await app.press("Backspace");
  await app.find("# 한!");
});

test("on a tablet, a finger moves a slider and two fingers zoom without turning the view", async (t) => {
  const tablet = { hasTouch: true, isMobile: true, deviceScaleFactor: 2, viewport: { width: 1080, height: 810 } };
  const { open, context } = await visitor(t, browser, { ...tablet, permissions: ["clipboard-read", "clipboard-write"] });
  const app = await open();
  const screen = await context.newCDPSession(app.page);
  const stroke = async (fingersAt) => {
    for (const [type, share] of [["touchStart", 0], ["touchMove", 0.3], ["touchMove", 0.6], ["touchMove", 1], ["touchEnd"]]) {
      const touchPoints = share === undefined ? [] : fingersAt(share).map(([x, y], id) => ({ x, y, id }));
      await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
      await app.settle();
      // A finger may rest before it moves.
      if (type === "touchStart") await sleep(1000);
    }
  };
  const view = await app.find("Outside view");
  const y = view.y + view.height - 60;
  await stroke((share) => [-1, 1].map((side) => [centre(view)[0] + side * 50 * (1 + share), y]));
  for (const name of ["File", "Copy link"]) await app.page.touchscreen.tap(...centre(await app.find(name)));
  await app.says(/on the clipboard/);
  const link = await app.page.evaluate(() => navigator.clipboard.readText());
  assert.match(link, /orbit=0.0,0.0&zoom=2.0&/);

  const rail = await app.find("projection.fovy");
  await stroke((share) => [[rail.x + rail.width * (0.25 + share / 4), centre(rail)[1]]]);
  assertNear(numbers(await app.save(), "fovy"), [90], 20);
});

test("a high-DPI screen gets all its pixels, also after a resize", async (t) => {
  const sharp = await launch("--force-device-scale-factor=1.5");
  const app = await (await visitor(t, sharp, { deviceScaleFactor: 1.5 })).open();
  t.after(() => sharp.close());
  const pixels = () => app.page.$eval("canvas", ({ width, height }) => [width, height]);
  assert.deepEqual(await pixels(), [1920, 1080]);
  await app.page.setViewportSize({ width: 1100, height: 640 });
  await eventually(async () => assert.deepEqual(await pixels(), [1650, 960]));
  await app.click("Help");
  await app.find("Keys and mouse");
});

test("on a Mac, the shortcuts are Cmd's", async (t) => {
  const app = await (await visitor(t, browser, { userAgent: "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)" })).open();
  assert.equal((await app.download(() => app.press("Meta+s"))).name, "scene.toml");
  await app.press("F1");
  await app.find(/^Cmd\+Z/);
});

test("without WebGL 2 there is a plain message, and nothing large is fetched", async (t) => {
  const old = await launch("--disable-webgl2");
  const { visit, site } = await visitor(t, old);
  t.after(() => old.close());
  await cover(await visit(), /needs WebGL 2/);
  assert(!site.sent.some(({ path }) => path.endsWith(".gz")));
});

test("a lost context is restored, with the same picture and the work", async (t) => {
  const app = await (await visitor(t, browser)).open("#preset=z-fighting");
  await app.press("3");
  const before = await app.picture();
  await app.page.evaluate(() => (window.loser = frustumLab.webgl().getExtension("WEBGL_lose_context")).loseContext());
  await cover(app.page, /reset its graphics/);
  await app.page.evaluate(() => loser.restoreContext());
  await app.ready();
  await eventually(async () => assert((await app.picture()).data.equals(before.data)));
});

test("a shader that fails is named with the driver, and the rest works on", async (t) => {
  const { open, context } = await visitor(t, browser);
  await context.addInitScript(() => {
    const real = WebGL2RenderingContext.prototype.shaderSource;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, text) {
      real.call(this, shader, text.includes("#define LIT") ? "}" : text);
    };
  });
  const app = await open();
  await app.says(/SwiftShader.*cannot compile a shader/);
  await app.click("Style: Wire");
  assert(count(await app.picture("Outside view"), isOrange) > 500);
});
