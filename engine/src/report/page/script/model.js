// The grammar and its automaton. A state is unpacked when it is first looked at.
// Symbols are numbered together, terminals first. `automaton.rs` describes the packing.

const data = JSON.parse(document.getElementById("data").textContent);
const { symbols, terminalCount, rules } = data.grammar;
const stateCount = data.states.length;

const isTerminal = (symbol) => symbol < terminalCount;
const nonterminalOf = (symbol) => data.grammar.nonterminals[symbol - terminalCount];

const rulesOf = symbols.map(() => []);
rules.forEach(({ lhs }, rule) => rulesOf[lhs].push(rule));

/** Every item, at its number. */
const items = rules.flatMap(({ rhs }, rule) => range(0, rhs.length + 1).map((dot) => ({ rule, dot })));

const setAt = memoized((index) => {
  const [runs, members] = [data.pool[index], []];
  for (let at = 0, next = 0; at < runs.length; at += 2) {
    next += runs[at];
    for (const end = next + runs[at + 1]; next < end; next++) members.push(next);
  }
  return members;
});

const kernelOf = (state) => data.states[state][0].map((item) => items[item]);
const targetsOf = (state) => [...setAt(data.states[state][2]), ...setAt(data.states[state][3])];

/** The symbol that every transition into a state is on; `undefined` for the first state. */
function symbolInto(state) {
  const { rule, dot } = items[data.states[state][0][0]];
  return rules[rule].rhs[dot - 1];
}

/** Whether a state comes after `$accept: start $end`. */
const accepts = (state) => symbolInto(state) === 0 && kernelOf(state).some(({ rule, dot }) =>
  rules[rule].lhs === terminalCount && dot === rules[rule].rhs.length);

const stateAt = memoized((state) => {
  const [, lookaheads, , , reductions, decisions] = data.states[state];
  return {
    kernel: kernelOf(state).map((item, at) =>
      ({ ...item, lookaheads: lookaheads[at] === null ? undefined : setAt(lookaheads[at]) })),
    reductions: reductions.map(([rule, set]) => ({ rule, terminals: setAt(set) })),
    decisions: decisions.map(([terminal, text]) => ({ terminal, text: data.pool[text] })),
  };
});

/** The items that a kernel implies, which have the dot in front. */
function closureOf(state) {
  const nexts = new Set(kernelOf(state).map(({ rule, dot }) => rules[rule].rhs[dot]));
  const implied = [];
  for (const symbol of nexts) {
    for (const rule of rulesOf[symbol] ?? []) {
      implied.push({ rule, dot: 0 });
      nexts.add(rules[rule].rhs[0]);
    }
  }
  return implied.sort((a, b) => a.rule - b.rule);
}

/** A state's row of the table: for each symbol with an entry, its `{ target, reduces, decision }`. */
const rowOf = memoized((state) => {
  const row = new Map();
  const cell = (symbol) => row.get(symbol) ?? row.set(symbol, { reduces: [] }).get(symbol);
  for (const target of targetsOf(state)) cell(symbolInto(target)).target = target;
  for (const { rule, terminals } of stateAt(state).reductions) {
    for (const terminal of terminals) cell(terminal).reduces.push(rule);
  }
  for (const { terminal, text } of stateAt(state).decisions) {
    cell(terminal).decision = [cell(terminal).decision, text].filter(Boolean).join("; ");
  }
  return row;
});

const isContested = (cell) => cell.reduces.length + (cell.target !== undefined) > 1;

/** For each state that has conflicts, their places in `data.conflicts`. */
const conflictsOf = new Map();
data.conflicts.forEach(({ states }, conflict) => {
  for (const state of states) conflictsOf.set(state, (conflictsOf.get(state) ?? new Set()).add(conflict));
});

/** For each state those that lead to it. The first lies on a shortest path from the start. */
const predecessors = memoized(() => {
  const found = data.states.map(() => []);
  const reached = new Set([0]);
  for (const state of reached) {
    for (const target of targetsOf(state)) {
      found[target].push(state);
      reached.add(target);
    }
  }
  return found;
});

/** The states on a shortest path to one, without the start. */
function pathTo(state) {
  const path = [];
  for (let at = state; at; at = predecessors()[at][0]) path.push(at);
  return path.reverse();
}
