// Symbols, rules, items and actions as text with links.

const link = (address, ...children) => html("a", { href: `#${address}` }, children);
const stateLink = (state) => link(`state-${state}`, `state ${state}`);
const ruleLink = (rule) => link(`rule-${rule}`, `rule ${rule}`);
const badge = (tone, text) => html("span", { class: `badge ${tone}` }, text);
const quiet = (...children) => html("span", { class: "quiet" }, children);
const heading = (text) => html("h3", {}, text);
const paragraph = (...children) => html("p", {}, children);

/** Text from the engine, in which backticks mark code. */
const prose = (text) =>
  text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? html("code", {}, part) : part));

const symbolText = (symbol) =>
  html("span", { class: classNames({ symbol: true, terminal: isTerminal(symbol) }) }, symbols[symbol]);

const symbolLink = (symbol) =>
  isTerminal(symbol)
    ? symbolText(symbol)
    : html("a", { class: "symbol", href: `#rule-${rulesOf[symbol][0]}` }, symbols[symbol]);

/** An item, or without a `dot` a rule. */
function itemText({ rule, dot }, spell = symbolLink) {
  const parts = rules[rule].rhs.map(spell);
  if (dot !== undefined) parts.splice(dot, 0, html("span", { class: "dot" }, "•"));
  return html("code", {}, spell(rules[rule].lhs), quiet(": "), parts.length ? joined(parts) : quiet("%empty"));
}

/** What a search for an item or a rule looks at. */
function itemString({ rule, dot }) {
  const names = rules[rule].rhs.map((symbol) => symbols[symbol]);
  if (dot !== undefined) names.splice(dot, 0, "•");
  return `${symbols[rules[rule].lhs]}: ${names.join(" ") || "%empty"}`;
}

/** The first `most` of some entries, and a button that shows the rest. */
function abridged(kind, entries, spell, most) {
  const list = html("span", { class: kind, tabindex: -1 });
  const showAll = () => setChildren(list, joined(entries.map(spell))).focus();
  if (entries.length <= most + 2) return setChildren(list, joined(entries.map(spell)));
  const more = html("button", { type: "button", onclick: showAll }, `${numeral(entries.length - most)} more`);
  return setChildren(list, joined([...entries.slice(0, most).map(spell), more]));
}

const symbolList = (list, most = 12) => abridged("symbols", list, symbolLink, most);
const stateList = (list) => abridged("links", list, (state) => link(`state-${state}`, `${state}`), 30);

const cellOf = (...children) => html("td", {}, children);
const rowTable = (kind, rows) => html("table", { class: `rows ${kind}` }, html("tbody", {}, rows));

/** A table of items or rules, each with its number, its lookaheads if it has any, and its line. */
function itemTable(list, { kind = "", chosen } = {}) {
  const row = ({ rule, dot, lookaheads }) =>
    html("tr", { class: rule === chosen ? "chosen" : undefined },
      cellOf(ruleLink(rule)),
      cellOf(itemText({ rule, dot })),
      cellOf(lookaheads?.length > 0 && [html("span", { class: "remark" }, "lookahead "), symbolList(lookaheads, lookaheads.length > 6 ? 2 : 6)]),
      html("td", { class: "aside" }, rules[rule].lhs !== terminalCount && `line ${rules[rule].line}`));
  return rowTable(kind, list.map(row));
}

/** Content that is made only if the reader asks for it. */
function disclosure(summary, make, isOpen) {
  const details = html("details", { open: isOpen ? "" : undefined }, html("summary", {}, summary));
  if (isOpen) details.append(make());
  else details.addEventListener("toggle", () => details.append(make()), { once: true });
  return details;
}

/** Each action of a cell of the table, in words. */
function actionTexts(symbol, { target, reduces }) {
  const move = isTerminal(symbol) ? [html("span", { class: "shift" }, "shift"), " and go to "] : "go to ";
  const reduction = (rule) => [html("span", { class: "reduce" }, "reduce"), " by ", ruleLink(rule)];
  return [...(target === undefined ? [] : [[move, stateLink(target)]]), ...reduces.map(reduction)];
}
