// A person at the web version. The window is a canvas, so all is known from outside: colours, links and downloads.
"use strict";

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const zlib = require("node:zlib");
const { unzipSync } = require("fflate");
const { PNG } = require("pngjs");

// Of the pill at the top right, in the light theme.
const STATUS_COLOURS = { halted: "dff4e6", fault: "fde7e7" };
const LAPTOP = { width: 1366, height: 768 };

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "mvd-web-"));
const DOWNLOADS = fs.mkdtempSync(path.join(scratch, "downloads-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

// Writes `files`, each a name with its content, into a new folder called `name`. Gives that folder's path.
function folderWith(name, files) {
  const folder = path.join(fs.mkdtempSync(path.join(scratch, "pick-")), name);
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
  return folder;
}

// Each name in a zip, with its text.
function unzip(bytes, encoding = "utf8") {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, file]) => [name, Buffer.from(file).toString(encoding)]));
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

const linkTo = (text, route) => pack({ kind: "mvd", name: "a.obj", files: [["a.obj", text]], route });

class Visitor {
  // `suffix` follows the site's address. `prepare` runs in the page before its own scripts. With the `context` of
  // another visitor, this is a second tab of their browser. With `framed`, the site is inside a course page, and
  // that text is the frame's `allow`.
  static async arrive(world, { suffix = "", prepare, context, state = "running", framed, device } = {}) {
    const { browser, site, course, isFirefox } = world;
    const permissions = isFirefox ? [] : ["clipboard-read", "clipboard-write"];
    context ??= await browser.newContext({ viewport: LAPTOP, locale: "pt-BR", permissions, ...device });
    const page = await context.newPage();
    const visitor = Object.assign(new Visitor(), { context, page, frame: page, isFirefox, problems: [] });
    page.on("pageerror", ({ message }) => {
      // Playwright adds a style for each screenshot, and Firefox reports that the site's policy refused it.
      if (!message.includes("blocked an inline style")) visitor.problems.push(message);
    });
    page.on("request", (request) => {
      if (![site, course, "blob:", "data:"].some((start) => request.url().startsWith(start))) visitor.problems.push(request.url());
    });
    // The first listener has to be in place well before a picker opens, or the browser shows its own.
    page.on("filechooser", () => {});
    page.setDefaultTimeout(120_000);
    if (prepare) await page.addInitScript(prepare);
    if (framed === undefined) {
      await page.goto(site + suffix);
    } else {
      await page.goto(`${course}/?${new URLSearchParams({ src: site + suffix, allow: framed })}`);
      visitor.frame = await (await page.$("iframe")).contentFrame();
    }
    await visitor.seesState(state);
    return visitor;
  }

  async seesState(state) {
    await this.frame.waitForSelector(`body[data-state="${state}"]`);
    await this.waits();
  }

  // Comes back to this tab from another.
  async returns() {
    await this.page.bringToFront();
    await this.waits();
  }

  waits(frames = 3) {
    return this.frame.evaluate(async (count) => {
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
    // A slow frame between the press and the release would make it a long press, so the hover is drawn first.
    await this.page.mouse.move(x, y);
    await this.waits();
    await this.page.mouse.click(x, y);
    await this.waits(5);
  }

  // `files` is a folder's path, or each name with its content.
  async picks(files, asking = () => this.presses("Control+o")) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), asking()]);
    if (typeof files === "string") {
      await chooser.setFiles(files);
    } else {
      const folder = folderWith("files", files);
      await chooser.setFiles(Object.keys(files).map((name) => path.join(folder, name)));
    }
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
    if (this.isFirefox) {
      // Firefox does not report the download of a blob, so the file is looked for instead.
      await asking();
      const isComplete = (name) => !name.endsWith(".part") && fs.statSync(path.join(DOWNLOADS, name)).size > 0;
      const name = await eventually("a download", () => fs.readdirSync(DOWNLOADS).find(isComplete));
      const bytes = fs.readFileSync(path.join(DOWNLOADS, name));
      fs.rmSync(path.join(DOWNLOADS, name));
      return { name, bytes };
    }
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

  // The text of the open program's first file.
  async text() {
    return (await this.state()).files[0][1];
  }

  // Types at the start of the editor.
  async edits(text) {
    await this.presses("Control+1", "Control+Home");
    await this.types(text);
  }

  // Chooses the item at `position`, from 1, of the menu that Alt and `letter` open.
  async choosesInMenu(letter, position) {
    await this.presses(`Alt+${letter}`, ...Array(position).fill("ArrowDown"), "Enter");
  }

  saves() {
    return this.downloads(() => this.presses("Control+s"));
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

  // Whether a red notice is at the foot of the window.
  hasProblem() {
    return this.hasColour(STATUS_COLOURS.fault, { x: 400, y: 715, width: 566, height: 40 });
  }

  seesAProblem() {
    return eventually("a problem", () => this.hasProblem());
  }

  shoots(name) {
    return this.page.screenshot({ path: path.join(process.env.SHOTS, `${name}.png`) });
  }
}

module.exports = { DOWNLOADS, Visitor, eventually, folderWith, linkTo, pack, unpack, unzip };
