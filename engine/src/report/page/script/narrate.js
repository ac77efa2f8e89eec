// A step of a parse in words: in a few for the list, and in a sentence or two for the reader.

const TONES = { fork: "doubt", merge: "doubt", ambiguity: "doubt", die: "fault", error: "fault", endless: "fault", accept: "good", cut: "doubt" };

const stepName = (step) => (step ? step.joins ?? step.action : "start");
const isEventful = (moment) => stepName(stepAt(moment)) in TONES;
const lookaheadOf = (step) => recording.tokens[step.token].terminal;
const headStateOf = (step) => recording.vertices[step.head].state;

function stepSummary(moment) {
  const step = stepAt(moment);
  const name = stepName(step);
  const subject = {
    shift: () => recording.tokens[step.token].text,
    reduce: () => symbols[rules[step.rule].lhs],
    fork: () => `in state ${headStateOf(step)}`,
    die: () => `in state ${headStateOf(step)}`,
  }[step?.action];
  return [entryNumber(moment), html("span", { class: TONES[name] ?? name }, name), " ", subject?.()];
}

function stepStory(moment) {
  const step = stepAt(moment);
  const name = stepName(step);
  return [badge(TONES[name] ?? "", name), STORIES[step?.action ?? "start"](step), JOININGS[name]];
}

const inState = (step) => ["In ", stateLink(headStateOf(step)), ", before ", symbolText(lookaheadOf(step))];
const targetOf = (step) => stateLink(recording.vertices[recording.edges[step.edge].above].state);
const cellOfStep = (step) => rowOf(headStateOf(step)).get(lookaheadOf(step));

/** A conflict without a fork was settled by the driver. */
const hasForks = memoized(() => recording.steps.some((step) => step.action === "fork"));
const choiceNote = (step) => !hasForks() && cellOfStep(step) && isContested(cellOfStep(step)) &&
  " The table has a conflict here, and this driver follows only one action.";

const STORIES = {
  start: () => ["The parse of ", html("code", {}, recording.name), " begins with an empty stack. Step with ",
    html("kbd", {}, "←"), " and ", html("kbd", {}, "→"), "."],
  shift: (step) => ["In ", stateLink(headStateOf(step)), ", shift ", symbolText(lookaheadOf(step)),
    " and go to ", targetOf(step), ".", choiceNote(step)],
  reduce: (step) => [inState(step), ", reduce by ", itemText({ rule: step.rule }), ": pop ",
    counted(rules[step.rule].rhs.length, "symbol"), " and go to ", targetOf(step), ".", choiceNote(step)],
  fork: (step) => [inState(step), ", the parser can ", joined(actionTexts(lookaheadOf(step), cellOfStep(step)), ", or "),
    ". GLR follows each."],
  die: (step) => [inState(step), ", this head cannot go on. It dies, and so does whatever only it held."],
  accept: () => "The input is over, and the stack holds the start symbol: the input is accepted.",
  error: (step) => (recording.error ? errorStory(recording.error) : [inState(step), ", there is no action."]),
  endless: (step) => [inState(step), ", the table would never be done with the token, so the parse fails."],
  cut: () => cutStory(),
};

const JOININGS = {
  merge: " Another head is in that state already, so the two stacks merge.",
  ambiguity: " These tokens have been read as this symbol before, so its node gets another derivation.",
};

function errorStory({ text, line, column, expected }) {
  return [`Line ${line}, column ${column}: ${text}.`, expected.length > 0 && [" Expected: ", symbolList(expected)]];
}

const cutStory = () =>
  `The parse is cut short at token ${numeral(recording.steps.at(-1).token + 1)} of ${numeral(recording.tokenCount)}, by the page's limit of steps.`;
