// The conflicts, each with its cause, its derivations and its remedy.

const CONFLICT_KINDS = {
  ambiguous: ["ambiguous", "One sentence has two derivations, so the grammar is ambiguous and no lookahead can decide."],
  lookahead: ["needs more lookahead", "No sentence has both derivations. A later token decides, but the parser sees only one."],
  undecided: ["undecided", "One token does not decide. The search ended before it knew whether more would."],
  "state-merge": ["from merging states", "This table confuses contexts that canonical LR(1) keeps apart. The grammar is not at fault."],
};

/** Conflicts are numbered from 1. */
const conflictAt = (number) => data.conflicts[number - 1];

function conflictsPart() {
  if (data.conflicts.length === 0) {
    const content = html("div", { class: "prose" }, html("h2", {}, "No conflicts"),
      paragraph("Each cell of ", link("table", `the ${data.table} table`), " has at most one action."));
    return { element: html("section", {}, content), show() {} };
  }
  const spell = (number) => [entryNumber(number), itemText(items[conflictAt(number).items.at(-1)], symbolText),
    quiet(" before "), joined(conflictAt(number).terminals.slice(0, 4).map(symbolText))];
  const textOf = (number) => {
    const { kind, actions, terminals, states, items: competing } = conflictAt(number);
    return [CONFLICT_KINDS[kind][0], actions, ...terminals.map((terminal) => symbols[terminal]),
      ...states.map((state) => `state ${state}`), ...competing.map((item) => itemString(items[item]))].join("\n");
  };
  return browser({ noun: "conflict", entries: range(1, data.conflicts.length + 1), spell, textOf, describe: describeConflict });
}

function describeConflict(number) {
  const { kind, actions, states, terminals, items: competing, examples, remedy, isExpected } = conflictAt(number);
  const [name, meaning] = CONFLICT_KINDS[kind];
  const isShared = kind === "ambiguous" && examples.length > 0;
  return [
    html("h2", {}, `Conflict ${number}: ${actions} `, badge(kind === "ambiguous" ? "fault" : "doubt", name),
      isExpected && [" ", badge("", "expected")]),
    paragraph(meaning),
    html("dl", { class: "facts" },
      html("dt", {}, "Before"), html("dd", {}, symbolList(terminals)),
      html("dt", {}, states.length > 1 ? "In states" : "In state"), html("dd", {}, stateList(states)),
      isShared && [html("dt", {}, "Example"), html("dd", {}, sentenceText(examples[0]))],
      html("dt", {}, "Remedy"), html("dd", {}, prose(capitalized(remedy)), ".")),
    heading("Competing items"),
    itemTable(competing.map((item) => items[item])),
    heading("Derivations"),
    examples.length < 2 && html("p", { class: "quiet" }, `No sentence was found for ${examples.length ? "the other" : "either"} action.`),
    html("div", { class: "derivations" }, examples.map((example) => exampleFigure(example, !isShared))),
  ];
}

function sentenceText({ tokens, position }) {
  return html("code", {}, joined(tokens.map(symbolText).toSpliced(position, 0, html("span", { class: "dot" }, "•"))));
}

function exampleFigure(example, hasSentence) {
  const { rule, dot } = items[example.item];
  const action = dot === rules[rule].rhs.length ? "reduce" : "shift";
  const label = `The derivation that ${action}s`;
  return html("figure", {},
    html("figcaption", {}, html("b", { class: action }, capitalized(action)), action === "shift" ? " in " : " by ",
      ruleLink(rule), hasSentence && html("div", {}, sentenceText(example))),
    canvas("derivation", label, drawForest([derivationTree(example.derivation)], label)));
}

/** From nodes in preorder. The node that competes is marked, and has the dot among its children. */
function derivationTree(derivation) {
  const path = [];
  const nodes = derivation.map(([symbol, depth, rule, dot]) => {
    const kind = dot !== null ? "fresh" : isTerminal(symbol) ? "token" : "";
    path[depth] = { label: symbols[symbol], kind, choices: rule === null ? [] : [[]] };
    path[depth - 1]?.choices[0].push(path[depth]);
    return path[depth];
  });
  derivation.forEach(([, , rule, dot], at) => {
    const [children] = nodes[at].choices;
    if (children?.length === 0) children.push(blankNode());
    if (dot !== null) children.splice(rules[rule].rhs.length ? dot : 1, 0, { label: "•", kind: "mark", title: "the parser stands here", choices: [] });
  });
  postorder([nodes[0]], (node) => node.choices.flat()).forEach((node, order) => (node.order = order));
  return nodes[0];
}
