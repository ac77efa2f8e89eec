// Addresses, the bar of parts, and the keys that work everywhere. A part is made when it is first opened.

/** A part is at `#name`, and one of its entries at `#entry-N`. */
const PARTS = [
  { name: "classes", make: classesPart },
  { name: "conflicts", entry: "conflict", count: data.conflicts.length, make: conflictsPart },
  { name: "rules", entry: "rule", count: rules.length, make: rulesPart },
  { name: "states", entry: "state", count: stateCount, make: statesPart },
  { name: "table", entry: "row", make: tablePart },
  ...(data.parse ? [{ name: "parse", entry: "step", make: parsePart }] : []),
];

const [main, nav, keysDialog, themeButton] = ["main", "nav", "dialog", "#theme"].map((it) => document.querySelector(it));
const viewOf = memoized((part) => {
  const view = part.make();
  view.element.setAttribute("aria-label", capitalized(part.name));
  view.element.tabIndex = -1;
  main.append(view.element);
  return view;
});
let openView;

/** With `replace`, the back button passes over the move. */
function go(address, { replace = false } = {}) {
  if (location.hash !== `#${address}`) history[replace ? "replaceState" : "pushState"](null, "", `#${address}`);
  showAddress();
}

function showAddress() {
  const [, word, number] = location.hash.match(/^#([a-z]+)(?:-(\d+))?$/) ?? [];
  const part = PARTS.find(({ name, entry }) => word && word === (number ? entry : name)) ?? PARTS[0];
  const view = viewOf(part);
  const isEntered = view !== openView;
  if (isEntered && openView) openView.element.hidden = true;
  view.element.hidden = false;
  openView = view;
  PARTS.forEach((each, at) => (nav.children[at].ariaCurrent = each === part ? "page" : null));
  view.show(number && Number(number));
  // A link that was followed may be gone, and the focus with it.
  if (isEntered || document.activeElement === document.body) (view.landing ?? view.element).focus({ preventScroll: true });
}

function startSearch() {
  if (!openView.search) go("rules");
  openView.search.focus();
  openView.search.select();
}

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const isDark = () => (document.documentElement.dataset.theme ?? (darkScheme.matches && "dark")) === "dark";
const showTheme = () => themeButton.setAttribute("aria-pressed", isDark());

function toggleTheme() {
  document.documentElement.dataset.theme = isDark() ? "light" : "dark";
  showTheme();
}

const onPageKey = onKeys({
  ...Object.fromEntries(PARTS.map(({ name }, at) => [at + 1, () => go(name)])),
  "/": startSearch,
  "?": () => keysDialog.showModal(),
  t: toggleTheme,
});

addEventListener("keydown", (event) => {
  if (event.target.type === "search" || keysDialog.open) return;
  openView.onKey?.(event);
  onPageKey(event);
});
addEventListener("hashchange", showAddress);
darkScheme.addEventListener("change", showTheme);
themeButton.addEventListener("click", toggleTheme);
document.getElementById("help").addEventListener("click", () => keysDialog.showModal());

setChildren(nav, PARTS.map(({ name, count }) =>
  link(name, capitalized(name), count > 0 && html("small", {}, numeral(count)))));
showTheme();
showAddress();
