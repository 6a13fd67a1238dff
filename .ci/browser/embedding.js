// The site inside a course page, and on the full screen.
"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { eventually, linkTo, unpack } = require("./visitor.js");
const { arrive, isFirefox } = require("./world.js");

const ENDLESS = "START\nL1 NULL\nLDC 1\nSTR 0\nJMP L1\n";
const AT_STEP_102 = linkTo(ENDLESS, { step: 102 });
// The canvas of the light theme, which a presentation does not have.
const CANVAS_COLOUR = "f3f5f9";

const scrolled = (reader) => reader.page.evaluate(() => scrollY);
const activeInCoursePage = (reader) => reader.page.evaluate(() => document.activeElement.tagName);

// With no permission for the clipboard, the link is shown in a field.
async function linkInField(reader) {
  await reader.presses("Control+Shift+L");
  await reader.frame.waitForSelector("dialog[open]");
  return reader.frame.inputValue("#link");
}

test("a frame leaves the keyboard and the wheel to the course page until it is clicked", async () => {
  const reader = await arrive({ suffix: AT_STEP_102, framed: "clipboard-write 'none'", prepare: refuseClipboard });
  assert.equal(await activeInCoursePage(reader), "BODY");
  await reader.page.keyboard.press("PageDown");
  await eventually("the page to scroll", async () => (await scrolled(reader)) > 0);
  await reader.page.waitForTimeout(1000);
  await reader.page.evaluate(() => scrollTo(0, 0));
  await reader.page.mouse.move(400, 300);
  await reader.page.mouse.wheel(0, 100);
  await eventually("the wheel to scroll the page", async () => (await scrolled(reader)) > 0);
  await reader.page.waitForTimeout(1000);
  await reader.page.evaluate(() => scrollTo(0, 0));

  await reader.clicks(4, 300);
  await reader.presses("PageDown");
  assert.equal(unpack(await linkInField(reader)).route.step, 103);
  assert.equal(await scrolled(reader), 0);
  await reader.shoots("link-field");
  await reader.frame.click("#copy");

  await reader.page.click("#answer");
  await reader.page.mouse.move(300, 300);
  await reader.waits(10);
  await reader.page.keyboard.type("42");
  assert.equal(await reader.page.inputValue("#answer"), "42");
});

// The test's browser grants the clipboard to every frame, so the refusal has to be played.
function refuseClipboard() {
  // This also runs in the blank page that a frame starts as, which has no clipboard.
  if (!navigator.clipboard) return;
  navigator.clipboard.writeText = () => Promise.reject(new DOMException("", "NotAllowedError"));
}

test("a link for presenting does not take the full screen unasked", async () => {
  const reader = await arrive({ suffix: `${AT_STEP_102}&present`, framed: "fullscreen" });
  await reader.waits(10);
  await reader.shoots("embedded");
  assert.equal(await reader.page.evaluate(() => document.fullscreenElement), null);
});

test("a file can be picked in a frame of another site", async () => {
  const reader = await arrive({ framed: "" });
  await reader.clicks(4, 300);
  if (isFirefox) {
    // Firefox's driver cannot hand a file to such a frame, so only the picker is waited for.
    return void (await Promise.all([reader.page.waitForEvent("filechooser"), reader.presses("Control+o")]));
  }
  await reader.picks({ "a.obj": ENDLESS });
  await eventually("the file", async () => (await reader.frame.title()).startsWith("a.obj"));
});

test("leaving the full screen ends the presentation", async () => {
  const teacher = await arrive();
  const hasCanvasColour = () => teacher.hasColour(CANVAS_COLOUR, { x: 0, y: 755, width: 100, height: 10 });
  assert(await hasCanvasColour());
  await teacher.presses("Control+Shift+F");
  await eventually("the full screen", () => teacher.page.evaluate(() => Boolean(document.fullscreenElement)));
  await eventually("the presentation", async () => !(await hasCanvasColour()));
  await teacher.page.evaluate(() => document.exitFullscreen());
  await eventually("the Debug tab", hasCanvasColour);
});
