// Serves the site and a course page that embeds it, and starts the browser under test.
"use strict";

const { execSync } = require("node:child_process");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { chromium, firefox } = require("playwright-core");
const { DOWNLOADS } = require("./visitor.js");

const FOLDER = "/course/tools/mvd/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const isFirefox = process.env.BROWSER === "firefox";

// Serves the site from a folder, with no headers to help it.
function serveSite(request, response) {
  const name = new URL(request.url, "http://host").pathname.replace(FOLDER, "") || "index.html";
  fs.readFile(path.join(process.env.SITE, path.basename(name)), (error, bytes) => {
    response.writeHead(error ? 404 : 200, { "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream" });
    response.end(bytes);
  });
}

// A long page with the site in a frame. Its query gives the frame's `src` and `allow`.
function serveCoursePage(request, response) {
  const query = new URL(request.url, "http://host").searchParams;
  response.writeHead(200, { "Content-Type": "text/html" });
  response.end(`<!doctype html><link rel="icon" href="data:,"><body style="margin: 0; height: 4000px">
    <iframe src="${query.get("src")}" allow="${query.get("allow")}" width="900" height="600" style="border: 0"></iframe>
    <input id="answer">`);
}

async function listen(serve) {
  const server = http.createServer(serve);
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  return { server, address: `http://127.0.0.1:${server.address().port}` };
}

function launch() {
  const find = (names) => execSync(names.map((name) => `command -v ${name}`).join(" || ")).toString().trim();
  if (!isFirefox) {
    return chromium.launch({
      executablePath: find(["chromium", "google-chrome"]),
      args: [
        "--disable-background-networking",
        "--use-angle=swiftshader",
        "--enable-unsafe-swiftshader",
        // With no graphics card, these two make a frame much cheaper.
        "--disable-gpu-compositing",
        "--webgl-antialiasing-mode=none",
      ],
    });
  }
  // This channel drives an ordinary Firefox, through WebDriver BiDi.
  return firefox.launch({
    channel: "moz-firefox",
    executablePath: find(["firefox-esr"]),
    headless: false,
    downloadsPath: DOWNLOADS,
    firefoxUserPrefs: { "webgl.force-enabled": true, "webgl.default-antialias": false, "dom.events.testing.asyncClipboard": true },
  });
}

async function setUp() {
  const site = await listen(serveSite);
  const course = await listen(serveCoursePage);
  const browser = await launch();
  async function close() {
    await browser.close();
    site.server.close();
    course.server.close();
  }
  return { browser, site: site.address + FOLDER, course: course.address, isFirefox, close };
}

module.exports = { isFirefox, setUp };
