// Makes elements. A string always becomes a text node, so nothing from a grammar is read as markup.

const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** `onclick` and the like are listeners, and an attribute that is `undefined` is left out. */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  return setChildren(element, children);
}

/** Arrays are flattened, and `false`, `null` and `undefined` are left out. */
function setChildren(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child !== false && child != null) element.append(child);
  }
  return element;
}

const classNames = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");
const range = (start, end) => Array.from({ length: Math.max(end - start, 0) }, (_, at) => start + at);
const clamp = (value, least, most) => Math.max(least, Math.min(value, most));
const joined = (parts, gap = " ") => parts.map((part, at) => (at ? [gap, part] : part));
const numeral = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Computes the value for each key at most once. */
function memoized(compute) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
}

/** Alt with an arrow is the browser's back button, but some keyboards need AltGr for `[`. */
const isChord = (event) =>
  (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");

/** A listener that runs the action for a key, if there is one. */
const onKeys = (actions) => (event) => {
  if (event.defaultPrevented || isChord(event) || !Object.hasOwn(actions, event.key)) return;
  event.preventDefault();
  actions[event.key]();
};

/** The least change of a scroll `offset` that brings `start..end` into a view of this `size`. */
const revealing = (offset, size, start, end) => Math.min(Math.max(offset, end - size), start);

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = getComputedStyle(document.documentElement).getPropertyValue("--mono");
const textWidth = memoized((text) => Math.ceil(ruler.measureText(text).width));

function shortened(text, most = 28) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}
