// The states, each with its items, its actions and the ways into it.

/** A state is found by its kernel, and by the word "conflict" if it has one. */
const stateString = memoized((state) =>
  [...kernelOf(state).map(itemString), conflictsOf.has(state) ? "conflict" : ""].join("\n"));

/** The item that tells most about a state. */
const furthestItem = (state) => kernelOf(state).reduce((best, item) => (item.dot > best.dot ? item : best));

const statesPart = () => browser({
  noun: "state",
  entries: range(0, stateCount),
  spell: (state) => [entryNumber(state, conflictsOf.has(state)), itemText(furthestItem(state), symbolText)],
  textOf: stateString,
  describe: describeState,
});

function describeState(state) {
  const closure = closureOf(state);
  const cells = [...rowOf(state)].sort(([a], [b]) => a - b);
  const [actions, gotos] = [true, false].map((kind) => cells.filter(([symbol]) => isTerminal(symbol) === kind));
  const conflictLink = (conflict) => link(`conflict-${conflict + 1}`, `conflict ${conflict + 1}`);
  const sources = predecessors()[state].toSorted((a, b) => a - b);
  return [
    html("h2", {}, `State ${state}`),
    paragraph(wayInto(state), " ", link(`row-${state}`, "See its row of the table"), "."),
    conflictsOf.has(state) && html("p", { class: "notice" },
      "It has more than one action for some terminal: see ", joined([...conflictsOf.get(state)].map(conflictLink), ", "), "."),
    heading("Items"),
    itemTable(stateAt(state).kernel),
    closure.length > 0 &&
      disclosure(`The closure adds ${counted(closure.length, "item")}`, () => itemTable(closure), closure.length <= 10),
    heading("Actions"),
    accepts(state) ? paragraph("Accept the input.") : actionTable(actions),
    gotos.length > 0 && [heading("After a reduction"), actionTable(gotos)],
    sources.length > 0 && [heading("Reached from"), stateList(sources)],
  ];
}

function wayInto(state) {
  if (state === 0) return "Every parse begins here.";
  const step = (each) => html("a", { class: "symbol", href: `#state-${each}`, title: `state ${each}` }, symbolText(symbolInto(each)));
  return ["The parser is here after ", joined(pathTo(state).map(step)), quiet(" (a shortest way)"), "."];
}

/** Symbols with the same actions share a row. Conflicts come first, then reductions. */
function actionTable(cells) {
  const keyOf = ([, { target, reduces, decision }]) => [target, reduces, decision].join(" ");
  const rank = ([[, cell]]) => (isContested(cell) ? 0 : cell.target === undefined ? 1 : 2);
  const groups = [...Map.groupBy(cells, keyOf).values()].sort((a, b) => rank(a) - rank(b));
  const row = (group) => {
    const [symbol, cell] = group[0];
    const actions = actionTexts(symbol, cell);
    return html("tr", {},
      cellOf(symbolList(group.map(([each]) => each))),
      cellOf(actions.length ? joined(actions, ", or ") : "error", " ",
        isContested(cell) && badge("fault", "conflict"),
        cell.decision && html("div", { class: "remark" }, `By precedence: ${cell.decision}`)));
  };
  const table = (some) => rowTable("actions", some.map(row));
  const rest = groups.slice(30);
  return [table(groups.slice(0, 30)), rest.length > 0 && disclosure(`${numeral(rest.length)} more`, () => table(rest))];
}
