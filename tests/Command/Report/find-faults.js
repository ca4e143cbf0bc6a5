// Evaluated in the page: lists what a reader would find cut off, overlapping, distorted or too small.
(() => {
  const faults = [];
  const box = (element) => element.getBoundingClientRect();
  const shown = (root, selector) => [...root.querySelectorAll(selector)].filter((element) => box(element).width > 0);
  const report = (fault, element) => faults.push(`${fault}: <${element.tagName}> ${element.textContent.slice(0, 60)}`);
  const holds = (outer, inner) =>
    inner.left > outer.left - 1 && inner.right < outer.right + 1 && inner.top > outer.top - 1 && inner.bottom < outer.bottom + 1;
  const meet = (one, other) =>
    one.left < other.right && other.left < one.right && one.top + 3 < other.bottom && other.top + 3 < one.bottom;
  const pen = document.createElement("canvas").getContext("2d");
  const isDistorted = (text) => {
    const style = getComputedStyle(text);
    pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const stretch = text.getBBox().width / pen.measureText(text.textContent).width;
    // The fonts under test lack East Asian letters and the signs after them, and draw narrow boxes for them.
    return stretch < 0.7 || (stretch > 1.2 && !/[\u2e80-\uffff]/.test(text.textContent));
  };

  for (const element of document.querySelectorAll("script, img")) report("active content", element);
  for (const element of shown(document, "body *:not(svg *)")) {
    const spills = element.clientWidth > 0 && element.scrollWidth > element.clientWidth + 1;
    if (box(element).left < 0 || box(element).right > innerWidth || spills) report("cut off", element);
  }
  for (const plot of shown(document, "svg")) {
    const texts = shown(plot, "text");
    texts.filter(isDistorted).forEach((text) => report("distorted", text));
    // A typewriter's letters stand for a font that nobody planned for.
    for (const font of ["monospace", ""]) {
      texts.forEach((text) => (text.style.fontFamily = font));
      texts.forEach((text, index) => {
        if (!holds(box(plot), box(text))) report("outside its plot", text);
        if (text.getAttribute("font-size") * text.getScreenCTM().a < 11) report("too small", text);
        if (texts.slice(0, index).some((earlier) => meet(box(earlier), box(text)))) report("overlapping", text);
      });
    }
  }
  return faults;
})();
