// The clipboard, and the keyboards of phones.
"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { arrive, isFirefox } = require("./world.js");

const CODE = "START\nLDC 1\nPRN\nHLT\n";

async function editing(text) {
  const student = await arrive();
  await student.picks({ "a.obj": text });
  await student.seesTitle("a.obj");
  await student.presses("Control+1", "Control+Home");
  return student;
}

test("Ctrl+X cuts the selection once, and Ctrl+V pastes it with no error", async () => {
  const student = await editing(CODE);
  await student.presses("ArrowDown", "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "Control+x");
  assert.equal(await student.page.evaluate(() => navigator.clipboard.readText()), "LDC");
  await student.presses("Control+End", "Control+v");
  await student.waits(10);
  assert(!(await student.hasProblem()));
  assert.equal(await student.text(), "START\n 1\nPRN\nHLT\nLDC");
});

test("a phone's keyboard erases and corrects", { skip: isFirefox && "only Chromium can be sent these keys" }, async () => {
  const student = await editing(CODE);
  const devtools = await student.context.newCDPSession(student.page);
  await student.page.keyboard.insertText("NULX");
  await student.waits();
  // Android gives every key the code 229, and says what it did only through the text field.
  await devtools.send("Input.dispatchKeyEvent", { type: "rawKeyDown", windowsVirtualKeyCode: 229, commands: ["deleteBackward"] });
  await devtools.send("Input.dispatchKeyEvent", { type: "keyUp", windowsVirtualKeyCode: 229 });
  await student.page.keyboard.insertText("L ");
  await student.waits();
  assert.equal(await student.text(), `NULL ${CODE}`);
});
