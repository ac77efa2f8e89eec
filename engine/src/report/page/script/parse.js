// The parse: its controls, its input, and its stack and forest at the chosen moment.

/** How many tokens are shown on each side of the next one. */
const INPUT_REACH = 60;
/** A forest shrinks no further than this, unless the reader asks to see it whole. */
const READABLE_SCALE = 0.8;

const goToMoment = (moment) => go(`step-${clamp(moment, 0, recording.steps.length)}`, { replace: true });

/** The moment at which a token becomes the next one for every head. */
function momentOfToken(token) {
  const moment = recording.steps.findIndex((step) => step.token >= token);
  return moment < 0 ? recording.steps.length : moment;
}

/** What the reader can do: a key, the text and the name of a button, and where it leads from a moment. */
const MOVES = [
  ["Home", "First", "First step", () => 0],
  ["ArrowLeft", "← Back", "Step back", (moment) => moment - 1],
  ["ArrowRight", "Step →", "Step forward", (moment) => moment + 1],
  ["End", "Last", "Last step", () => recording.steps.length],
  ["n", "Next event", "Next fork, merge, death or error", (moment) =>
    range(moment + 1, recording.steps.length + 1).find(isEventful) ?? moment],
  ["p", "", "", (moment) => range(0, moment).findLast(isEventful) ?? 0],
  ["]", "", "", (moment) => momentOfToken((recording.steps[moment]?.token ?? Infinity) + 1)],
  ["[", "", "", (moment) => momentOfToken(stepAt(moment)?.token ?? 0)],
];

function inputTokens(moment) {
  const { tokens, tokenCount } = recording;
  const position = positionAt(moment);
  const [first, end] = [Math.max(position - INPUT_REACH, 0), Math.min(position + INPUT_REACH, tokens.length)];
  const token = (at) => html("span", {
    class: classNames({ read: at < position, next: at === position, fault: stepAt(moment)?.action === "error" }),
    title: symbols[tokens[at].terminal],
    onclick: () => goToMoment(momentOfToken(at)),
  }, shortened(tokens[at].text));
  return [first > 0 && quiet("…"), range(first, end).map(token), end <= tokenCount && quiet("…")];
}

function parsePart() {
  const last = recording.steps.length;
  let moment = 0;
  const button = ([key, text, name, lead]) =>
    html("button", { type: "button", title: name, "aria-keyshortcuts": key, onclick: () => goToMoment(lead(moment)) }, text);
  const buttons = MOVES.filter(([, text]) => text).map(button);
  const slider = html("input", { type: "range", max: last, "aria-label": "Step", oninput: () => goToMoment(Number(slider.value)) });
  const count = html("span", { class: "count" });
  const input = html("div", { class: "input", role: "group", tabindex: -1, "aria-label": "Input" });
  const story = html("div", { class: "story", role: "status" });
  const [stack, forest] = [canvas("stack", "Stack"), canvas("forest", "Forest")];
  const headCount = html("span", {});
  const wholeButton = html("button", { type: "button", "aria-pressed": false, "aria-keyshortcuts": "w", onclick: toggleWhole }, "Whole");
  const list = entryList({ name: "step", label: "Steps", spell: stepSummary, choose: goToMoment });
  list.show(range(0, last + 1));

  function show(wanted = moment) {
    moment = Math.min(wanted, last);
    slider.value = moment;
    count.textContent = `step ${numeral(moment)} of ${numeral(last)}`;
    buttons.forEach((each, at) => (each.ariaDisabled = clamp(MOVES[at][3](moment), 0, last) === moment));
    setChildren(story, stepStory(moment));
    const next = setChildren(input, inputTokens(moment)).querySelector(".next");
    if (next) input.scrollLeft = next.offsetLeft - input.clientWidth / 2;
    list.select(moment);
    showPictures();
  }

  function showPictures() {
    const { tops, roots } = stackAt(moment);
    headCount.textContent = `${counted(headsAt(moment).length, "head")}, in bold`;
    redraw(stack, drawStack(tops, "Each symbol with its state, from the bottom of the stack to the top"));
    // The frame only grows, so that the forest below it does not jump at each step.
    stack.style.minHeight = `min(${stack.offsetHeight}px, 26vh)`;
    const leastScale = wholeButton.ariaPressed === "true" ? 0 : READABLE_SCALE;
    redraw(forest, drawForest(forestAt(moment, roots), "What has been derived so far"), leastScale);
    reveal(stack, ".head", "a.fresh, .fork, .dead");
    reveal(forest, ".node", ".node.fresh");
  }

  function toggleWhole() {
    wholeButton.ariaPressed = wholeButton.ariaPressed !== "true";
    showPictures();
  }

  const titled = (title, note, frame) => html("div", {}, html("h3", {}, title, note), frame);
  const element = html("section", { class: "parse" },
    html("div", { class: "bar", role: "group", "aria-label": "Controls" }, buttons, slider, count),
    input,
    story,
    html("div", { class: "pictures" },
      titled("Stack", headCount, stack),
      titled("Forest", [wholeButton, html("span", {}, "amber dots are rival derivations")], forest)),
    html("div", { class: "index" }, stepAt(last).action === "cut" && html("p", { class: "notice" }, cutStory()), list.element));

  const moves = MOVES.map(([key, , , lead]) => [key, () => goToMoment(lead(moment))]);
  const move = onKeys({ ...Object.fromEntries(moves), w: toggleWhole });
  // In a picture that is wider than its frame and was reached by Tab, the arrows scroll.
  let tabbedTo;
  element.addEventListener("focusin", ({ target }) => (tabbedTo = target.matches(":focus-visible") && target));
  const scrolls = ({ key, target }) =>
    key.startsWith("Arrow") && target === tabbedTo && target.matches(".canvas") && target.scrollWidth > target.clientWidth;
  return { element, show, onKey: (event) => scrolls(event) || move(event) };
}
