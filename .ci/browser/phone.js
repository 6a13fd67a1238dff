// A teacher's link, on a phone.
"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { arrive, isFirefox, world } = require("./world.js");

const viewport = { width: 375, height: 667 };
const PHONE = isFirefox ? { viewport } : { viewport, hasTouch: true, isMobile: true };
const BUTTONS = { back: [235, 638], step: [325, 638] };

async function taps(visitor, [x, y]) {
  await (isFirefox ? visitor.page.mouse.click(x, y) : visitor.page.touchscreen.tap(x, y));
  await visitor.waits(5);
}

for (const mode of ["", "&present"]) {
  test(`a link${mode && " for presenting"} is stepped by touch, one step a tap`, async () => {
    const teacher = await arrive();
    await teacher.presses("Control+i");
    await teacher.types("2");
    await teacher.presses("Enter", "Escape", "Control+g");
    await teacher.types("25");
    await teacher.presses("Enter");
    const suffix = (await teacher.copiesLink()).replace(world.site, "") + mode;

    const student = await arrive({ suffix, device: PHONE });
    for (const button of ["step", "step", "step", "back"]) await taps(student, BUTTONS[button]);
    await student.shoots(`phone${mode.replace("&", "-")}`);
    assert.equal((await student.state()).route.step, 27);
  });
}

test("the first Predict question is answered by touch", async () => {
  const student = await arrive({ device: PHONE });
  await taps(student, [215, 48]);
  // With no progress stored, it asks for the stack after an RD that reads 6 into cell 3.
  for (const [field, value] of [[[145, 506], "6"], [[145, 586], "3"]]) {
    await taps(student, field);
    await student.types(value);
  }
  await taps(student, [55, 640]);
  await student.shoots("phone-predict");
  const RIGHT_ANSWER_COLOUR = "dff4e6";
  assert(await student.hasColour(RIGHT_ANSWER_COLOUR, { x: 10, y: 560, width: 80, height: 50 }));
});
