// Draws a stack from left to right. Under GLR it is a graph, whose branches lie in lanes.
//
// A vertex is `{ state, kind, below }`, and `below` lists its edges as `{ vertex, isFresh }`. All
// edges into a state are on one symbol, so the symbol is written in the vertex.

const [LANE_HEIGHT, COLUMN_GAP] = [32, 28];

function drawStack(tops, label) {
  const vertices = postorder(tops, (vertex) => vertex.below.map((edge) => edge.vertex));
  const columns = placeInColumns(vertices);
  const laneCount = placeInLanes(vertices);
  const edges = vertices.flatMap((vertex) => vertex.below.map((edge) => drawEdge(vertex, edge, columns)));
  const width = (columns.at(-1)?.right ?? 0) + MARGIN;
  return picture(width, laneY(laneCount - 1) + BOX_HEIGHT, label, edges, vertices.map(drawVertex));
}

const laneY = (lane) => BOX_HEIGHT + lane * LANE_HEIGHT;
const vertexName = ({ state }) => shortened(symbols[symbolInto(state)] ?? "");

function placeInColumns(vertices) {
  const widths = [];
  for (const vertex of vertices) {
    vertex.column = greatest(vertex.below.map((edge) => edge.vertex.column ?? -1), -1) + 1;
    vertex.width = textWidth(`${vertexName(vertex)} ${vertex.state}`.trim()) + 20;
    widths[vertex.column] = Math.max(widths[vertex.column] ?? 0, vertex.width);
  }
  let right = MARGIN - COLUMN_GAP;
  const columns = widths.map((width) => ({ left: right + COLUMN_GAP, right: (right += COLUMN_GAP + width) }));
  for (const vertex of vertices) vertex.x = columns[vertex.column].left + vertex.width / 2;
  return columns;
}

/** An edge that passes columns takes a lane in them, so it never runs behind a vertex. */
function placeInLanes(vertices) {
  const taken = new Set();
  let laneCount = 1;
  const take = (columns, wanted) => {
    let lane = wanted;
    while (columns.some((column) => taken.has(`${column} ${lane}`))) lane++;
    for (const column of columns) taken.add(`${column} ${lane}`);
    laneCount = Math.max(laneCount, lane + 1);
    return lane;
  };
  for (const vertex of vertices) {
    const edges = vertex.below.filter((edge) => edge.vertex.column < vertex.column);
    for (const edge of edges) edge.lane = take(range(edge.vertex.column + 1, vertex.column), edge.vertex.lane);
    vertex.lane = take([vertex.column], edges.length ? Math.min(...edges.map((edge) => edge.lane)) : 0);
    vertex.y = laneY(vertex.lane);
  }
  return laneCount;
}

function drawEdge(above, { vertex: below, lane, isFresh }, columns) {
  const kind = classNames({ fresh: isFresh });
  if (lane === undefined) {
    // Empty rules can make a cycle.
    const top = (vertex) => vertex.y - BOX_HEIGHT / 2;
    const course = `M${above.x - 8},${top(above)}C${above.x - 8},${top(above) - 12} ${below.x + 8},${top(below) - 12} ${below.x + 8},${top(below)}`;
    return svg("path", { class: kind, d: course });
  }
  const swerve = (x, from, to) => `H${x}C${x + COLUMN_GAP / 2},${from} ${x + COLUMN_GAP / 2},${to} ${x + COLUMN_GAP},${to}`;
  const leave = above.column > below.column + 1 ? swerve(columns[below.column].right, below.y, laneY(lane)) : "";
  const arrive = swerve(columns[above.column - 1].right, laneY(lane), above.y);
  return svg("path", { class: kind, d: `M${below.x},${below.y}${leave}${arrive}` });
}

function drawVertex(vertex) {
  const { x, y, width, state, kind } = vertex;
  const [name, number] = [vertexName(vertex), `${state}`];
  const isToken = isTerminal(symbolInto(state));
  return svg("a", { class: `vertex ${kind}`, href: `#state-${state}`, "aria-label": `${name} state ${state}` },
    box(vertex, BOX_HEIGHT / 2),
    svg("text", { class: classNames({ terminal: isToken }), x: x - width / 2 + 10 + textWidth(name) / 2, y }, name),
    svg("text", { class: "state", x: x + width / 2 - 10 - textWidth(number) / 2, y }, number));
}
