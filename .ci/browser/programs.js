// Small programs that several tests pick.
"use strict";

const jackClass = (name, body) => `class ${name} { function void main() { ${body} return; } }\n`;

module.exports = {
  prints: (number) => `START\nLDC ${number}\nPRN\nHLT\n`,
  jackProject: (other) => ({ "Main.jack": jackClass("Main", `do ${other}.main();`), [`${other}.jack`]: jackClass(other, "") }),
  // It prints the first two bytes of its disk.
  MVN_WITH_DISK: { "le.asm": "@ /0\nGD /300\nPD /100\nHM /0\n", "disp.lst": "3 0 dados.dat l\n", "dados.dat": "ok" },
  // Nothing imports the second module, so it is linked only because it was picked.
  MVN_MODULES: { "a.asm": "@ /0\nLD /100\nPD /100\nHM /0\n", "b.asm": "@ /100\nK /4142\n" },
};
