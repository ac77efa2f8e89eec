// What the pictures of a forest and of a stack share.

const [BOX_HEIGHT, MARGIN] = [22, 18];

/** What `roots` lead to, each after all that it leads to, unless they form a cycle. */
function postorder(roots, successors) {
  const [seen, order] = [new Set(), []];
  const path = [{ pending: roots.toReversed() }];
  while (path.length) {
    const next = path.at(-1).pending.pop();
    if (next === undefined) order.push(path.pop().owner);
    else if (!seen.has(next)) {
      seen.add(next);
      path.push({ owner: next, pending: successors(next).toReversed() });
    }
  }
  return order.slice(0, -1);
}

const greatest = (values, least) => values.reduce((most, value) => Math.max(most, value), least);

/** A rounded box around the point `x`, `y`. */
const box = ({ x, y, width }, radius) =>
  svg("rect", { x: x - width / 2, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: radius });

const picture = (width, height, label, ...children) =>
  svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": label }, children);

/** A frame that scrolls, also by keyboard. */
const canvas = (kind, label, ...children) =>
  html("div", { class: `canvas ${kind}`, tabindex: 0, role: "group", "aria-label": label }, children);

/** Replaces a canvas's picture, which shrinks to fit but not below `leastScale`. The scrolling stays. */
function redraw(frame, drawn, leastScale = 1) {
  const { scrollLeft, scrollTop, offsetWidth, offsetHeight } = frame;
  const { width, height } = drawn.viewBox.baseVal;
  const scale = clamp(Math.min((offsetWidth - 1) / width, (offsetHeight - 1) / height), leastScale, 1);
  drawn.style.cssText = `width: ${width * scale}px; height: ${height * scale}px`;
  setChildren(frame, drawn).scrollTo(scrollLeft, scrollTop);
}

/** Scrolls a canvas as little as brings the last match of each selector in turn into view. */
function reveal(frame, ...selectors) {
  for (const target of selectors.flatMap((selector) => [...frame.querySelectorAll(selector)].slice(-1))) {
    const [outer, inner] = [frame, target].map((element) => element.getBoundingClientRect());
    const [x, y] = [inner.x - outer.x + frame.scrollLeft, inner.y - outer.y + frame.scrollTop];
    frame.scrollLeft = revealing(frame.scrollLeft, frame.clientWidth, x - 40, x + inner.width + 80);
    frame.scrollTop = revealing(frame.scrollTop, frame.clientHeight, y - MARGIN, y + inner.height + MARGIN);
  }
}
