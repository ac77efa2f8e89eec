// The ACTION/GOTO table. Only the cells in view exist, so its size does not matter.

const [ROW_HEIGHT, SIDE_WIDTH] = [25, 60];

function cellString(symbol, cell) {
  const move = cell.target === undefined ? [] : [`${isTerminal(symbol) ? "s" : ""}${cell.target}`];
  const actions = [...move, ...cell.reduces.map((rule) => `r${rule}`)];
  return actions.length > 3 ? `${actions.slice(0, 2).join("/")}/…` : actions.join("/") || "err";
}

const cellClasses = (symbol, cell) => classNames({
  shift: isTerminal(symbol) && cell.target !== undefined,
  reduce: cell.reduces.length > 0,
  contested: isContested(cell),
  settled: cell.decision && !isContested(cell),
});

/** Where each column lies. Long names stand upright, so that the columns stay narrow. */
function placeColumns(shown) {
  const widest = shown.reduce((most, symbol) => Math.max(most, textWidth(symbols[symbol])), 0);
  const isUpright = widest > 64 && shown.length > 10;
  const least = textWidth(`s${Math.max(stateCount, rules.length, 100)}`);
  const widths = symbols.map((name) => Math.max(least, isUpright ? 0 : textWidth(shortened(name))));
  for (const state of conflictsOf.keys()) {
    for (const [symbol, cell] of rowOf(state)) {
      if (isContested(cell)) widths[symbol] = Math.max(widths[symbol], textWidth(cellString(symbol, cell)));
    }
  }
  let right = SIDE_WIDTH;
  const columns = shown.map((symbol) => ({ symbol, left: right, right: (right += widths[symbol] + 12) }));
  return { columns, width: right, isUpright, headHeight: isUpright ? Math.min(widest + 14, 170) : ROW_HEIGHT + 4 };
}

function explainCell(state, symbol) {
  const cell = rowOf(state).get(symbol);
  const actions = cell ? actionTexts(symbol, cell) : [];
  const absence = accepts(state) ? "accept" : isTerminal(symbol) ? "syntax error" : "cannot happen";
  return ["In ", stateLink(state), isTerminal(symbol) ? ", before " : ", after a reduction to ", symbolLink(symbol), ": ",
    actions.length ? joined(actions, ", or ") : absence, ".", cell?.decision && ` By precedence: ${cell.decision}.`];
}

function tableLegend() {
  const entry = (kind, sample, meaning) => html("span", {}, html("code", { class: kind }, sample), ` ${meaning}`);
  return html("div", { class: "legend" }, entry("shift", "s4", "shift"), entry("reduce", "r2", "reduce"),
    entry("", "7", "goto"), entry("contested", "s4/r2", "conflict"), entry("settled", "r2", "by precedence"));
}

function tablePart() {
  let [states, layout, cursor] = [[], undefined, { row: 0, column: 0 }];
  const sheet = html("div", { role: "rowgroup" });
  const page = () => Math.floor((grid.clientHeight - layout.headHeight) / ROW_HEIGHT);
  const move = (rows, columns) => () => select(cursor.row + rows, cursor.column + columns);
  const onkeydown = onKeys({
    ArrowUp: move(-1, 0), ArrowDown: move(1, 0), ArrowLeft: move(0, -1), ArrowRight: move(0, 1),
    Home: move(0, -Infinity), End: move(0, Infinity),
    PageUp: () => move(-page(), 0)(), PageDown: () => move(page(), 0)(),
    Enter: follow,
  });
  const attributes = { class: "grid", role: "grid", tabindex: 0, "aria-label": `${data.table} table` };
  const grid = html("div", { ...attributes, onkeydown, onscroll: draw }, sheet);
  const listeners = { oninput: filter, onkeydown: onKeys({ Enter: () => grid.focus() }) };
  const [search, symbolSearch] = ["Search states", "Search symbols"].map((label) => searchField(label, listeners));
  const status = html("div", { role: "status" });
  const isEmpty = () => states.length === 0 || layout.columns.length === 0;
  new ResizeObserver(draw).observe(grid);

  /** A few states are shown without the columns that are empty in all of them. */
  function filter() {
    states = matching(range(0, stateCount), search.value, stateString);
    const isFew = states.length < Math.min(stateCount, 200);
    const used = range(0, symbols.length).filter((symbol) =>
      symbol !== terminalCount && (!isFew || states.some((state) => rowOf(state).has(symbol))));
    const words = symbolSearch.value.toLowerCase().split(/\s+/).filter(Boolean);
    const isWanted = (symbol) => words.some((word) => symbols[symbol].toLowerCase().includes(word));
    layout = placeColumns(words.length ? used.filter(isWanted) : used);
    sheet.style.cssText = `width: ${layout.width}px; height: ${layout.headHeight + states.length * ROW_HEIGHT}px`;
    fill(grid, { "aria-rowcount": states.length + 1, "aria-colcount": layout.columns.length + 1 }, [sheet]);
    select(0, 0);
  }

  function select(row, column) {
    cursor = { row: clamp(row, 0, states.length - 1), column: clamp(column, 0, layout.columns.length - 1) };
    if (!isEmpty()) {
      const [{ left, right }, top] = [layout.columns[cursor.column], cursor.row * ROW_HEIGHT];
      grid.scrollTop = revealing(grid.scrollTop, grid.clientHeight, top, top + ROW_HEIGHT + layout.headHeight);
      grid.scrollLeft = revealing(grid.scrollLeft, grid.clientWidth, left - SIDE_WIDTH, right);
    }
    setChildren(status, isEmpty() ? "Nothing matches." : explainCell(states[cursor.row], layout.columns[cursor.column].symbol));
    draw();
  }

  function follow() {
    if (isEmpty()) return;
    const state = states[cursor.row];
    const cell = rowOf(state).get(layout.columns[cursor.column].symbol);
    if (!cell || isContested(cell)) go(`state-${state}`);
    else go(cell.reduces.length ? `rule-${cell.reduces[0]}` : `state-${cell.target ?? state}`);
  }

  function cellAt(column, role, attributes, content) {
    const { symbol, left, right } = layout.columns[column];
    const style = `left: ${left}px; width: ${right - left}px`;
    const cell = html("div", { role, style, "aria-colindex": column + 2, ...attributes }, content);
    cell.classList.toggle("first-goto", !isTerminal(symbol) && isTerminal(layout.columns[column - 1]?.symbol));
    return cell;
  }

  function side(role, content) {
    return html("div", { role, class: "side", style: `width: ${SIDE_WIDTH}px`, "aria-colindex": 1 }, content);
  }

  function headRow(columns) {
    const header = (column) => {
      const { symbol } = layout.columns[column];
      return cellAt(column, "columnheader", { title: symbols[symbol] }, symbolText(symbol));
    };
    const kind = classNames({ head: true, upright: layout.isUpright });
    return html("div", { role: "row", class: kind, style: `height: ${layout.headHeight}px`, "aria-rowindex": 1 },
      side("columnheader", "state"), columns.map(header));
  }

  function bodyRow(row, columns) {
    const state = states[row];
    const entry = (column) => {
      const { symbol } = layout.columns[column];
      const [cell, isSelected] = [rowOf(state).get(symbol), row === cursor.row && column === cursor.column];
      return cellAt(column, "gridcell", {
        id: isSelected ? "cursor" : undefined,
        class: cell && cellClasses(symbol, cell),
        "aria-selected": isSelected,
        onclick: () => (isSelected ? follow() : select(row, column)),
      }, cell ? cellString(symbol, cell) : symbol === 0 && accepts(state) && "acc");
    };
    const style = `top: ${layout.headHeight + row * ROW_HEIGHT}px`;
    return html("div", { role: "row", class: classNames({ current: row === cursor.row }), style, "aria-rowindex": row + 2 },
      side("rowheader", html("a", { href: `#state-${state}`, tabindex: -1 }, `${state}`)), columns.map(entry));
  }

  function draw() {
    const [first, edge] = [Math.floor(grid.scrollTop / ROW_HEIGHT), grid.scrollLeft];
    const isInView = ({ left, right }) => right > edge && left < edge + grid.clientWidth + 60;
    const columns = range(0, layout.columns.length).filter((column) => isInView(layout.columns[column]));
    const rows = range(Math.max(first - 1, 0), Math.min(first + page() + 3, states.length));
    setChildren(sheet, headRow(columns), rows.map((row) => bodyRow(row, columns)));
    grid.setAttribute("aria-activedescendant", sheet.querySelector("#cursor")?.id ?? "");
  }

  /** A row is opened at its first conflict, or else at its first entry. */
  function show(state) {
    if (state === undefined) return select(cursor.row, cursor.column);
    if (state >= stateCount) return setChildren(status, `There is no state ${state}.`);
    if (!states.includes(state)) {
      search.value = "";
      filter();
    }
    const cells = layout.columns.map(({ symbol }) => rowOf(state).get(symbol));
    const contested = cells.findIndex((cell) => cell && isContested(cell));
    grid.scrollTop = (states.indexOf(state) - page() / 2) * ROW_HEIGHT;
    select(states.indexOf(state), contested < 0 ? cells.findIndex(Boolean) : contested);
  }

  filter();
  const bar = html("div", { class: "bar" }, search, symbolSearch, tableLegend());
  return { element: html("section", { class: "table" }, bar, grid, status), show, search, landing: grid };
}
