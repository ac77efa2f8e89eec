// The stack and the forest of a recorded parse, as they are at a moment: after that many steps.
//
// Each part of the recording says when it came to be. So no moment depends on the one before, and a
// step back costs what a step forward does.

/** How much of a long parse is drawn. What lies deeper in the stack, or earlier in the forest, is folded. */
const [MOST_DEPTH, MOST_BRANCHES] = [40, 400];

const recording = data.parse && {
  ...data.parse,
  tokens: data.parse.tokens.map(([terminal, text]) => ({ terminal, text: text || symbols[terminal] })),
  steps: data.parse.steps.map(([action, token, head, rule, edge, joins]) => ({ action, token, head, rule, edge, joins })),
  vertices: data.parse.vertices.map(([state, born, retired, edges]) => ({ state, born, retired, edges })),
  edges: data.parse.edges.map(([above, below, node, born]) => ({ above, below, node, born })),
  nodes: data.parse.nodes.map(([symbol, start, end, families]) => ({ symbol, start, end, families })),
};

/** The step that led to a moment. */
const stepAt = (moment) => recording.steps[moment - 1];

/** The place of the first token that is not yet shifted. */
const positionAt = (moment) => (moment ? stepAt(moment).token + (stepAt(moment).action === "shift") : 0);

function headsAt(moment) {
  const { vertices } = recording;
  return range(0, vertices.length).filter((id) => vertices[id].born <= moment && moment < vertices[id].retired);
}

/** `{ tops, roots }`: the vertices for `drawStack`, and the nodes on the edges below them. */
function stackAt(moment) {
  const [step, heads] = [stepAt(moment), new Set(headsAt(moment))];
  const fresh = recording.edges[step?.edge]?.above;
  const marked = { fork: "fork", die: "dead", error: "dead", endless: "dead" }[step?.action];
  const vertexOf = memoized((id) => ({
    state: recording.vertices[id].state,
    kind: `${classNames({ head: heads.has(id), fresh: id === fresh })} ${(id === step?.head && marked) || ""}`,
    below: [],
  }));
  const tops = [...new Set([...heads, fresh ?? step?.head ?? 0])].sort((a, b) => a - b);
  const [depths, roots] = [new Map(tops.map((id) => [id, 0])), new Set()];
  for (const [id, depth] of depths) {
    for (const edge of recording.vertices[id].edges.filter((it) => recording.edges[it].born <= moment)) {
      const { below, node } = recording.edges[edge];
      roots.add(node);
      if (depth === MOST_DEPTH) vertexOf(id).kind = "folded";
      else vertexOf(id).below.push({ vertex: vertexOf(below), isFresh: edge === step.edge });
      if (depth < MOST_DEPTH && !depths.has(below)) depths.set(below, depth + 1);
    }
  }
  return { tops: tops.map(vertexOf), roots: [...roots] };
}

/** The nodes for `drawForest`. Those that end latest are unfolded first. */
function forestAt(moment, roots) {
  const fresh = recording.edges[stepAt(moment)?.edge]?.node;
  const isOver = stepAt(moment)?.action === "accept";
  const pending = [];
  const nodeOf = memoized((id) => {
    pending.push(id);
    return foldedNode(recording.nodes[id], id === fresh);
  });
  const nodes = roots.map(nodeOf);
  for (let branches = 0; pending.length && branches < MOST_BRANCHES; ) {
    const id = pending.sort((a, b) => recording.nodes[a].end - recording.nodes[b].end || a - b).pop();
    const [node, { start, families }] = [nodeOf(id), recording.nodes[id]];
    const shown = families.filter(([born, , isOutranked]) => born <= moment && !(isOver && isOutranked));
    node.choices = shown.map(([, children]) => (children.length ? children.map(nodeOf) : [blankNode(start - 0.5)]));
    node.kind = node.kind.replace("folded", "");
    branches += node.choices.flat().length;
  }
  return shareTwins(nodes);
}

/** Stacks that reduce alike each get a node in the recording. Nodes that are equal are drawn once. */
function shareTwins(roots) {
  const [byShape, twins] = [new Map(), new Map()];
  const twinOf = (node) => twins.get(node) ?? node;
  const nodes = postorder(roots, (node) => node.choices.flat());
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  for (const node of nodes) {
    node.choices = node.choices.map((children) => children.map(twinOf));
    const choices = node.choices.map((children) => children.map((child) => numbers.get(child)).join());
    const shape = JSON.stringify([node.place ?? node.order, choices.sort()]);
    const twin = byShape.get(shape) ?? byShape.set(shape, node).get(shape);
    if (node.kind.includes("fresh")) twin.kind += " fresh";
    twins.set(node, twin);
  }
  return roots.map(twinOf);
}

function foldedNode({ symbol, start, end }, isFresh) {
  const isToken = isTerminal(symbol);
  const words = recording.tokens.slice(start, Math.min(end, start + 30)).map((token) => token.text);
  return {
    label: isToken ? words[0] : symbols[symbol],
    title: `${symbols[symbol]}: ${words.join(" ") || "ε"}${end > start + 30 ? " …" : ""}`,
    kind: classNames({ token: isToken, folded: !isToken, fresh: isFresh }),
    place: [symbol, start, end],
    order: start === end ? start - 0.5 : start,
    choices: [],
  };
}
