import { deepEqual } from "node:assert/strict";
import { asCell } from "../../assets/clipboard.js";

Deno.test("a pasted number is a number, and a pasted name is never a formula", () => {
  const cells = ["−0.54%", "+3.8 points", "−$1,200", "=SUM(A1)", "+1+A1", "Plan\tA"];
  deepEqual(cells.map(asCell), ["-0.54%", "+3.8 points", "-$1,200", "'=SUM(A1)", "'+1+A1", "Plan A"]);
});
