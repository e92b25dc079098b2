// Importing a par-yield history of the Treasury archive's size, and of ten times that.
import { callrisk, digits, table, time } from "./support.js";

/** @param {number} days */
function history(days) {
  const lines = ["Date,1 Mo,2 Mo,3 Mo,4 Mo,6 Mo,1 Yr,2 Yr,3 Yr,5 Yr,7 Yr,10 Yr,20 Yr,30 Yr"];
  for (let day = days; day > 0; day--) {
    const date = new Date(Date.UTC(1900, 0, day));
    const rates = Array.from({ length: 13 }, (_, term) =>
      (3 + Math.sin(day / 500) + term / 7).toFixed(2),
    );
    lines.push(`${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()},${rates}`);
  }
  return new TextEncoder().encode(lines.join("\n"));
}

const rows = [];
for (const days of [8_757, 87_570]) {
  const file = history(days);
  const { result, milliseconds } = await time(() => callrisk.importFile(file));
  rows.push([
    String(result.rows.length),
    digits(file.length / 1e6),
    digits(milliseconds),
    digits((1000 * milliseconds) / days),
  ]);
}
table(["days", "MB", "ms", "µs a day"], rows);
