// The rules, each with its nonterminal's sets and the states that it stands in.

const rulesPart = () => browser({
  noun: "rule",
  entries: range(0, rules.length),
  spell: (rule) => [entryNumber(rule), itemText({ rule }, symbolText)],
  textOf: (rule) => itemString({ rule }),
  describe: describeRule,
});

function describeRule(rule) {
  const { lhs } = rules[rule];
  const { isNullable, first, follow } = nonterminalOf(lhs);
  const states = range(0, stateCount);
  const holding = states.filter((state) => kernelOf(state).some((item) => item.rule === rule));
  const reducing = states.filter((state) => data.states[state][4].some(([each]) => each === rule));
  const users = range(0, rules.length).filter((each) => rules[each].rhs.includes(lhs));
  const fact = (name, list, spell) => [html("dt", {}, name), html("dd", {}, list.length ? spell(list) : quiet("none"))];
  const table = (list, chosen) => itemTable(list.map((each) => ({ rule: each })), { chosen });
  const siblings = rulesOf[lhs];
  return [
    html("h2", {}, `Rule ${rule}`),
    paragraph(itemText({ rule })),
    heading("States"),
    html("dl", { class: "facts" }, fact("In the kernel of", holding, stateList), fact("Reduced in", reducing, stateList)),
    heading("Left side"),
    html("dl", { class: "facts" },
      html("dt", {}, "Can be empty"), html("dd", {}, isNullable ? "yes" : "no"),
      fact("FIRST", setAt(first), (list) => symbolList(list, 24)),
      fact("FOLLOW", setAt(follow), (list) => symbolList(list, 24))),
    disclosure([symbolText(lhs), ` has ${counted(siblings.length, "rule")}`], () => table(siblings, rule), siblings.length <= 12),
    users.length > 0 && disclosure(`It is used in ${counted(users.length, "rule")}`, () => table(users), users.length <= 12),
  ];
}
