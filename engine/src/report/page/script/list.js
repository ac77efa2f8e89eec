// A list of any length, of which only the entries in view exist, and a searchable one with details.

const ENTRY_HEIGHT = 26;

/** Entries are numbers. `choose(entry, isClick)` is to lead to a call of `select`. */
function entryList({ name, label, spell, choose, enter = () => {} }) {
  let [entries, selected] = [[], undefined];
  const sheet = html("div", { role: "presentation" });
  const place = () => entries.indexOf(selected);
  const page = () => Math.floor(element.clientHeight / ENTRY_HEIGHT);
  const moveTo = (at) => entries.length && choose(entries[clamp(at, 0, entries.length - 1)], false);
  const onkeydown = onKeys({
    ArrowUp: () => moveTo(place() - 1),
    ArrowDown: () => moveTo(place() + 1),
    PageUp: () => moveTo(place() - page()),
    PageDown: () => moveTo(place() + page()),
    Home: () => moveTo(0),
    End: () => moveTo(Infinity),
    Enter: enter,
  });
  const attributes = { class: "list", role: "listbox", tabindex: 0, "aria-label": label };
  const element = html("div", { ...attributes, onkeydown, onscroll: draw }, sheet);
  new ResizeObserver(draw).observe(element);

  function option(at) {
    return html("div", {
      id: `${name}-entry-${entries[at]}`,
      role: "option",
      style: `top: ${at * ENTRY_HEIGHT}px`,
      "aria-selected": entries[at] === selected,
      "aria-posinset": at + 1,
      "aria-setsize": entries.length,
      onclick: () => choose(entries[at], true),
    }, spell(entries[at]));
  }

  function draw() {
    const first = Math.floor(element.scrollTop / ENTRY_HEIGHT);
    setChildren(sheet, range(Math.max(first - 4, 0), Math.min(first + page() + 6, entries.length)).map(option));
    element.setAttribute("aria-activedescendant", sheet.querySelector("[aria-selected=true]")?.id ?? "");
  }

  function show(shown) {
    entries = shown;
    sheet.style.height = `${entries.length * ENTRY_HEIGHT}px`;
    element.scrollTop = 0;
    draw();
  }

  function select(entry) {
    selected = entry;
    const [top, margin] = [place() * ENTRY_HEIGHT, element.clientHeight / 4];
    if (top >= 0) {
      element.scrollTop = revealing(element.scrollTop, element.clientHeight, top - margin, top + ENTRY_HEIGHT + margin);
    }
    draw();
  }

  return { element, show, select, first: () => entries[0] };
}

const entryNumber = (number, contested) =>
  html("span", { class: classNames({ number: true, contested }) }, `${number}`);

/** The entries whose text has every word of a query. One that the query numbers comes first. */
function matching(entries, query, textOf) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return entries;
  const isNamed = (entry) => `${entry}` === query.trim();
  const hasWords = (text) => words.every((word) => text.includes(word));
  const others = entries.filter((entry) => !isNamed(entry) && hasWords(textOf(entry).toLowerCase()));
  return [...entries.filter(isNamed), ...others];
}

const searchField = (label, listeners) =>
  html("input", { type: "search", placeholder: label, "aria-label": label, spellcheck: false, ...listeners });

/** A part of the report that lists things, of which the one at `#noun-N` is described. */
function browser({ noun, entries, spell, textOf, describe }) {
  let current = entries[0];
  const details = html("article", { class: "details", tabindex: -1 });
  const choose = (entry, isClick) => go(`${noun}-${entry}`, { replace: !isClick });
  const list = entryList({ name: noun, label: `${noun}s`, spell, choose, enter: () => details.focus() });
  const status = html("div", { role: "status" });
  const openFirst = () => {
    if (list.first() === undefined) return;
    choose(list.first(), true);
    list.element.focus();
  };
  const onkeydown = onKeys({ Enter: openFirst, ArrowDown: openFirst });
  const search = searchField(`Search ${noun}s`, { oninput: filter, onkeydown });
  const index = html("div", { class: "index" }, search, status, list.element);

  function filter() {
    const found = matching(entries, search.value, textOf);
    const share = found.length < entries.length ? `${numeral(found.length)} of ` : "";
    status.textContent = share + counted(entries.length, noun);
    list.show(found);
  }

  function show(entry = current) {
    current = entry;
    list.select(entry);
    const absence = html("h2", {}, `There is no ${noun} ${entry}`);
    setChildren(details, entries.includes(entry) ? describe(entry) : absence).scrollTop = 0;
    details.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
  }

  filter();
  return { element: html("section", { class: "browser" }, index, details), show, search, landing: details };
}
