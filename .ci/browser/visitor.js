// A person at the web version. The window is a canvas, so all is known from outside: colours, links and downloads.
"use strict";

const { execSync } = require("node:child_process");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const zlib = require("node:zlib");
const { chromium } = require("playwright-core");
const { PNG } = require("pngjs");

const FOLDER = "/course/tools/mvd/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
// Of the pill at the top right, in the light theme.
const STATUS_COLOURS = { halted: "dff4e6", fault: "fde7e7" };

// Serves the site from a folder, with no headers to help it, and opens a browser.
async function setUp() {
  const server = http.createServer((request, response) => {
    const name = new URL(request.url, "http://host").pathname.replace(FOLDER, "") || "index.html";
    fs.readFile(path.join(process.env.SITE, path.basename(name)), (error, bytes) => {
      response.writeHead(error ? 404 : 200, { "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream" });
      response.end(bytes);
    });
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  const browser = await chromium.launch({
    executablePath: execSync("command -v chromium || command -v google-chrome").toString().trim(),
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"],
  });
  const site = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  return { browser, site, close: () => browser.close().then(() => server.close()) };
}

async function eventually(what, check) {
  for (const end = Date.now() + 60_000; Date.now() < end; await new Promise((done) => setTimeout(done, 100))) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${what}`);
}

const pack = (link) => `#mvd1.${zlib.deflateSync(JSON.stringify(link)).toString("base64url")}`;
const unpack = (address) => JSON.parse(zlib.inflateSync(Buffer.from(address.match(/#mvd1\.([\w-]+)/)[1], "base64url")));

class Visitor {
  // `prepare` runs in the page before its own scripts.
  static async arrive({ browser, site }, { suffix = "", locale = "pt-BR", prepare, context, state = "running" } = {}) {
    const permissions = ["clipboard-read", "clipboard-write"];
    context ??= await browser.newContext({ viewport: { width: 1366, height: 768 }, locale, permissions });
    const visitor = Object.assign(new Visitor(), { site, context, page: await context.newPage(), troubles: [] });
    visitor.page.on("pageerror", (error) => visitor.troubles.push(error.message));
    visitor.page.on("request", (request) => {
      if (!request.url().startsWith(site) && !request.url().startsWith("blob:")) visitor.troubles.push(request.url());
    });
    if (prepare) await visitor.page.addInitScript(prepare);
    await visitor.page.goto(site + suffix);
    await visitor.seesState(state);
    return visitor;
  }

  async seesState(state) {
    await this.page.waitForSelector(`body[data-state="${state}"]`, { timeout: 60_000 });
    await this.waits();
  }

  waits(frames = 3) {
    return this.page.evaluate(async (count) => {
      while (count--) await new Promise(requestAnimationFrame);
    }, frames);
  }

  async presses(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.waits();
    }
  }

  async types(text) {
    await this.page.keyboard.type(text);
    await this.waits();
  }

  async clicks(x, y) {
    await this.page.mouse.click(x, y, { delay: 50 });
    await this.waits(5);
  }

  // `files` is a folder's path, or each name with its content.
  async picks(files, asking = () => this.presses("Control+o")) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), asking()]);
    const inMemory = ([name, content]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
    await chooser.setFiles(typeof files === "string" ? files : Object.entries(files).map(inMemory));
    await this.waits(10);
  }

  async drops(files) {
    await this.page.evaluate((entries) => {
      const dataTransfer = new DataTransfer();
      entries.forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
      document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, Object.entries(files));
    await this.waits(10);
  }

  async downloads(asking) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), asking()]);
    return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
  }

  async reloads() {
    await this.page.reload();
    await this.seesState("running");
  }

  async copiesLink() {
    await this.page.evaluate(() => navigator.clipboard.writeText(""));
    await this.presses("Control+Shift+L");
    return eventually("a link", () => this.page.evaluate(() => navigator.clipboard.readText()));
  }

  // All that the window holds, by way of its link.
  async state() {
    return unpack(await this.copiesLink());
  }

  seesTitle(start) {
    return eventually(`the title ${start}`, async () => (await this.page.title()).startsWith(start));
  }

  async hasColour(colour, clip) {
    const { data } = PNG.sync.read(await this.page.screenshot({ clip }));
    return data.includes(Buffer.from(`${colour}ff`.repeat(20), "hex"));
  }

  hasStatus(status) {
    return this.hasColour(STATUS_COLOURS[status], { x: 1166, y: 30, width: 200, height: 45 });
  }

  seesAProblem() {
    return eventually("a problem", () => this.hasColour(STATUS_COLOURS.fault, { x: 300, y: 560, width: 766, height: 208 }));
  }

  shoots(name) {
    return this.page.screenshot({ path: path.join(process.env.SHOTS, `${name}.png`) });
  }
}

module.exports = { Visitor, eventually, pack, setUp, unpack };
