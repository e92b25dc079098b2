/** A chart as an SVG file, with the page's colours and font written into it. */
export function standalone(chart: SVGSVGElement, title: string): string {
  const copy = chart.cloneNode(true) as SVGSVGElement;
  const copies = [...copy.querySelectorAll("*")];
  for (const [index, part] of [...chart.querySelectorAll("*")].entries()) {
    for (const paint of ["fill", "stroke"] as const) {
      if (part.hasAttribute(paint))
        copies[index]?.setAttribute(paint, getComputedStyle(part)[paint]);
    }
  }
  const { color, fontFamily } = getComputedStyle(chart);
  const paper = chart.closest(".callrisk");
  Object.assign(copy.style, {
    color,
    fontFamily,
    background: paper && getComputedStyle(paper).backgroundColor,
  });
  const name = document.createElementNS(copy.namespaceURI, "title");
  name.textContent = title;
  copy.prepend(name);
  return new XMLSerializer().serializeToString(copy);
}
