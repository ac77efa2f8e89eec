// Draws a forest, of which a derivation is the simplest case.
//
// A node is `{ label, kind, title, order, choices }`, where each choice is a list of nodes. Leaves lie
// on the bottom row in their `order`, and a node lies one row above its highest child. So what has
// been drawn stays where it is as a parse goes on.

const [TIER_HEIGHT, NODE_GAP] = [38, 8];

function drawForest(roots, label) {
  const spots = placeForest(roots);
  const width = greatest(spots.map((spot) => spot.x + spot.width / 2), 0) + MARGIN;
  const height = greatest(spots.map((spot) => spot.y), 0) + BOX_HEIGHT / 2 + MARGIN;
  const branches = spots.flatMap((spot) => spot.children.map((child) => drawBranch(spot, child)));
  return picture(width, height, label, branches, spots.map(drawSpot));
}

/** A spot is the place of a node, or of one choice of a node that has several. */
function placeForest(roots) {
  const spotOf = memoized((node) => ({ node, width: textWidth(shortened(node.label)) + 14 }));
  const choiceSpot = (nodes) => ({ nodes, width: 16 });
  const spots = postorder(roots.map(spotOf), (spot) => {
    const choices = spot.node?.choices ?? [spot.nodes];
    spot.children = choices.length > 1 ? choices.map(choiceSpot) : choices.flat().map(spotOf);
    for (const child of spot.children) child.parentCount = (child.parentCount ?? 0) + 1;
    return spot.children;
  });
  for (const spot of spots) spot.tier = greatest(spot.children.map((child) => child.tier ?? -1), -1) + 1;
  const tiers = Map.groupBy(spots, (spot) => spot.tier);
  placeLeaves(spots, tiers.get(0) ?? []);
  for (const tier of range(1, tiers.size)) placeTier(tiers.get(tier));
  const left = -greatest(spots.map((spot) => spot.width / 2 - spot.x), -Infinity);
  for (const spot of spots) {
    spot.x += MARGIN - left;
    spot.y = MARGIN + BOX_HEIGHT / 2 + (tiers.size - 1 - spot.tier) * TIER_HEIGHT;
  }
  return spots;
}

/** A leaf gets room for the widest tier of the nodes that stand on it alone. */
function placeLeaves(spots, leaves) {
  for (const spot of spots) {
    const [first, ...others] = spot.children;
    spot.leaf = spot.tier === 0 ? spot : others.every((it) => it.leaf === first.leaf) ? first.leaf : undefined;
    if (!spot.leaf) continue;
    const rooms = (spot.leaf.rooms ??= []);
    rooms[spot.tier] = (rooms[spot.tier] ?? 0) + spot.width + NODE_GAP;
  }
  let right = 0;
  for (const leaf of leaves.sort((a, b) => a.node?.order - b.node?.order)) {
    const room = greatest(leaf.rooms, 0);
    leaf.x = right + room / 2;
    right += room;
  }
}

/** Each spot wants to be over the middle of its children. Those that would overlap move as a block. */
function placeTier(tier) {
  for (const spot of tier) {
    const below = spot.children.filter((child) => child.tier < spot.tier).map((child) => child.x);
    spot.x = (greatest(below, -Infinity) - greatest(below.map((x) => -x), -Infinity)) / 2;
  }
  const blocks = [];
  for (const spot of tier.sort((a, b) => a.x - b.x)) {
    let block = { spots: [spot], left: spot.x - spot.width / 2, width: spot.width + NODE_GAP };
    while (blocks.length && blocks.at(-1).left + blocks.at(-1).width > block.left) {
      const before = blocks.pop();
      const spots = [...before.spots, ...block.spots];
      const overlap = before.left + before.width - block.left;
      block = { spots, left: before.left - (overlap * block.spots.length) / spots.length, width: before.width + block.width };
    }
    blocks.push(block);
  }
  for (let { spots, left } of blocks) {
    for (const spot of spots) {
      spot.x = left + spot.width / 2;
      left += spot.width + NODE_GAP;
    }
  }
}

/** In a tree nothing stands above a child but its parent, so a branch may drop straight to it. */
function drawBranch(parent, child) {
  const reach = (spot) => (spot.node ? BOX_HEIGHT / 2 : 0);
  const [top, bottom] = [parent.y + reach(parent), child.y - reach(child)];
  const bend = child.parentCount > 1 ? bottom : Math.min(bottom, parent.y + TIER_HEIGHT - BOX_HEIGHT / 2);
  const swing = parent.width / 2 + 30;
  const course = child.tier < parent.tier
    ? `L${child.x},${bend}V${bottom}`
    : `C${parent.x + swing},${top + 30} ${child.x + child.width},${child.y} ${child.x + child.width / 2},${child.y}`;
  const kind = classNames({ choice: !child.node, fresh: parent.node?.kind.includes("fresh") && child.node });
  return svg("path", { class: kind, d: `M${parent.x},${top}${course}` });
}

function drawSpot(spot) {
  const { node, x, y } = spot;
  if (!node) return svg("circle", { cx: x, cy: y, r: 4 });
  return svg("g", { class: `node ${node.kind}${node.choices.length > 1 ? " ambiguous" : ""}` },
    svg("title", {}, node.title ?? node.label), box(spot, 5), svg("text", { x, y }, shortened(node.label)));
}

/** What an empty rule derives. */
const blankNode = (order) => ({ label: "ε", kind: "blank", title: "the empty string", order, choices: [] });
