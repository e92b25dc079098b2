// What tests of whole tasks need.

/** Two invented days, under the Treasury's headings. */
export const treasuryFile = {
  name: "treasury.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(`Date,"1 Mo","3 Mo","6 Mo","1 Yr","2 Yr","5 Yr","10 Yr","30 Yr"
08/14/2026,3.70,3.75,3.80,3.90,4.05,4.25,4.50,4.90
08/13/2026,3.71,3.76,3.82,3.91,4.07,4.28,4.52,4.93
`),
};

/** Twelve invented years of month ends. Rates are near 6% until 2003, and then near 2%. */
export const monthEnds = Array.from({ length: 145 }, (_, month) => ({
  date: new Date(Date.UTC(2000, month, 0)).toISOString().slice(0, 10),
  percent: (month < 36 ? 6 : 2) + ((month * 7) % 5) / 20,
}));

export const historyFile = {
  name: "history.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(
    [
      "Date,3 Mo,1 Yr,10 Yr,30 Yr",
      ...monthEnds.map(({ date, percent }) => date + `,${percent.toFixed(2)}`.repeat(4)),
    ].join("\n"),
  ),
};

/** Lists, as the page sees them, each press of a button and each field that is filled in. */
export async function counting(page) {
  await page.evaluate(() => {
    window.actions = [];
    // A chart sends an input event of its own when the pointer passes.
    const note = ({ target }) =>
      target.matches("button, input") && window.actions.push(target.name || target.textContent);
    for (const type of ["click", "input"]) addEventListener(type, note);
  });
  return { actions: () => page.evaluate("actions") };
}

/** How many pages the printed view takes, on each size of paper. */
export async function pagesOf(page) {
  const margin = { top: "1cm", right: "1cm", bottom: "1cm", left: "1cm" };
  const count = async (format) =>
    (await page.pdf({ format, margin })).toString("latin1").match(/\/Type\s*\/Page\b/g).length;
  return { A4: await count("A4"), Letter: await count("Letter") };
}
