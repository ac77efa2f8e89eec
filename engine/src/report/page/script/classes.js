// The first part: the grammar's size, and the classes with why each is missed.

const CLASS_MEANINGS = {
  ll1: "The next token tells which rule begins.",
  lr0_strict: "No lookahead is needed, even to know that the input is over.",
  lr0: "The stack alone tells when to reduce.",
  slr1: "Reduce before any token that can follow the rule's left side.",
  lalr1: "Reduce before the tokens that can follow in this state.",
  lr1: "The stack and the next token tell every action.",
};

function classesPart() {
  const { shiftReduce, reduceReduce } = data.conflictCounts;
  const figure = (value, name) => html("div", {}, html("dt", {}, name), html("dd", {}, numeral(value)));
  const content = html("div", { class: "prose" },
    html("h2", {}, classesHeadline()),
    paragraph(`Its ${data.table} table has `, shiftReduce + reduceReduce
      ? [link("conflicts", counted(shiftReduce + reduceReduce, "conflict")), `, from ${counted(data.conflicts.length, "cause")}.`]
      : "no conflicts.", data.states.some((state) => state[5].length) && " Those that precedence settles are not counted."),
    html("dl", { class: "figures" },
      figure(terminalCount, "terminals"),
      figure(symbols.length - terminalCount, "nonterminals"),
      figure(rules.length, "rules"),
      figure(stateCount, "states"),
      figure(shiftReduce, "shift/reduce"),
      figure(reduceReduce, "reduce/reduce")),
    heading("Classes"),
    html("p", { class: "quiet" }, "Classes are about the bare rules, so precedence is ignored here."),
    data.classes.limit ? html("p", { class: "notice" }, data.classes.limit) : data.classes.map(classRow));
  return { element: html("section", {}, content), show() {} };
}

function classesHeadline() {
  if (data.classes.limit) return "The classes are undecided";
  const least = data.classes.find(({ name, obstacle }) => name !== "ll1" && !obstacle);
  const ll1 = data.classes.some(({ name, obstacle }) => name === "ll1" && !obstacle);
  return least ? `This grammar is ${least.title}${ll1 ? " and LL(1)" : ""}` : "This grammar is not LR(1)";
}

function classRow({ name, title, obstacle }) {
  return html("div", { class: "class" },
    html("div", {}, html("h4", {}, title), html("p", { class: "quiet" }, CLASS_MEANINGS[name])),
    html("div", {}, obstacle ? badge("fault", "no") : badge("good", "yes")),
    html("div", {}, obstacle ? obstacleText(obstacle) : quiet("Its table has no conflict.")));
}

function obstacleText({ kind, lookahead, table, state, stateInPage, isFromMerging, items: competing }) {
  const place = table && [" in ", stateInPage === null ? `state ${state}` : stateLink(stateInPage), ` of the ${table} table`];
  const cause = isFromMerging && ", which comes only from merging states";
  return [
    paragraph(`A ${kind} conflict on `, joined(lookahead.map(symbolText)), place, cause, ":"),
    itemTable(competing.slice(0, 8).map((item) => items[item]), { kind: "bare" }),
    competing.length > 8 && quiet(`and ${counted(competing.length - 8, "more item")}`),
  ];
}
