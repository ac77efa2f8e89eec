//! Writes the rows of an express table as code, so that a parse looks nothing up.
//!
//! Each *node* is a piece of code that ends by going to others. Rust has no `goto`, so each node
//! stands after a labelled block that holds all earlier ones, and to go forward is to break out of
//! that. To go back takes a turn through the `match` at the top. In reverse postorder few do.

use std::collections::BTreeMap;

use crate::codegen::writer::{ALLOW, Writer, emit};
use crate::runtime::Tables;
use crate::runtime::express;
use crate::runtime::tables::express::{ExpressTable, Move, Row, Units};
use crate::runtime::tables::{Reduction, State, Table};

/// More nodes, or more arms in them, take long to compile, and crowd the processor's caches.
const MOST_NODES: usize = 160;
const MOST_ARMS: usize = 640;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Node {
    /// Looks at the next terminal.
    Row(Row),
    /// Shifts from the state in a variable, and goes to this row.
    Shift(Row),
    /// Reduces, and looks at the state below. An empty rule has no depth.
    Reduce { depth: Option<u16>, reduction: Reduction, column: u32 },
}

/// What a node does for some numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arm {
    state: Option<State>,
    /// `None` leaves the loop.
    target: Option<Node>,
}

struct Graph {
    /// Each transition between two states, and its row.
    entries: Vec<([State; 2], Row)>,
    arms: BTreeMap<Node, BTreeMap<Arm, Vec<u32>>>,
    order: Vec<Node>,
}

/// Emits a type that implements `States` if the table is small enough, and names the type to use.
pub(super) fn emit(tables: &Tables, out: &mut Writer) -> &'static str {
    let Some(graph) = Graph::new(tables) else { return "()" };
    emit!(out, "\n{ALLOW}\nstruct YyStates;\n\n{ALLOW}\n#[rustfmt::skip]");
    out.lines("impl ::spinney::generated::States for YyStates {");
    graph.emit_run(out);
    out.lines("}");
    "YyStates"
}

impl Graph {
    fn new(tables: &Tables) -> Option<Self> {
        let Table::Dense(dense) = &tables.0.table else { return None };
        let table = express::derive(&tables.0, Units::Apart).filter(|_| !tables.0.may_loop)?;
        let width = dense.terminal_count as usize;
        if table.strides.len() > MOST_NODES * width {
            return None;
        }
        let (mut entries, mut gotos) = (Vec::new(), BTreeMap::<u32, Vec<_>>::new());
        for (below, column, cell) in express::transitions(&tables.0, dense) {
            let row = table.rows[(below.0 + column) as usize];
            entries.extend(cell.target().state().map(|top| ([below, top], row)));
            gotos.entry(column).or_default().push((below, row));
        }
        let mut graph = Self { entries, arms: BTreeMap::new(), order: Vec::new() };
        graph.explore(|node| arms_of(node, (&table, width), &gotos));
        let arms: usize = graph.arms.values().map(BTreeMap::len).sum();
        (graph.order.len() <= MOST_NODES && arms <= MOST_ARMS).then_some(graph)
    }

    /// Finds the nodes, and puts them in reverse postorder.
    fn explore(&mut self, arms_of: impl Fn(Node) -> Vec<(u32, Arm)>) {
        let roots = self.entries.iter().rev().map(|&(_, row)| (Node::Row(row), false));
        let mut pending: Vec<_> = roots.collect();
        while let Some((node, is_finished)) = pending.pop() {
            if is_finished {
                self.order.push(node);
            } else if !self.arms.contains_key(&node) {
                let arms = self.arms.entry(node).or_default();
                arms_of(node)
                    .into_iter()
                    .for_each(|(key, arm)| arms.entry(arm).or_default().push(key));
                pending.push((node, true));
                pending.extend(arms.keys().filter_map(|arm| Some((arm.target?, false))));
            }
        }
        self.order.reverse();
    }

    fn number(&self, node: Node) -> usize {
        self.order.iter().take_while(|&&other| other != node).count()
    }

    fn emit_entries(&self, out: &mut Writer) {
        out.lines("let mut node = match (below, top) {");
        for &([below, top], row) in &self.entries {
            emit!(out, "({}, {}) => {},", below.0, top.0, self.number(Node::Row(row)));
        }
        out.lines("_ => ::spinney::generated::mismatch(),\n};");
    }

    fn emit_run(&self, out: &mut Writer) {
        let labels: String = (0..self.order.len()).rev().map(|it| format!("'n{it}: {{ ")).collect();
        emit!(
            out,
            "#[inline(always)]
            fn run(
                moves: &mut impl ::spinney::generated::Moves,
                below: u32,
                top: u32,
            ) -> ::core::result::Result<::core::convert::Infallible, ::spinney::generated::Exit> {{
                let mut state = top;"
        );
        self.emit_entries(out);
        emit!(out, "'any: loop {{\n{labels}match node {{");
        (0..self.order.len()).for_each(|number| emit!(out, "{number} => break 'n{number},"));
        out.lines("_ => ::spinney::generated::mismatch(),\n}");
        self.order.iter().enumerate().for_each(|(number, &node)| self.emit_node(number, node, out));
        out.lines("}\n}");
    }

    fn emit_node(&self, number: usize, node: Node, out: &mut Writer) {
        let subject = match node {
            Node::Row(_) => "moves.terminal()".to_owned(),
            Node::Shift(_) => "moves.shift(state)?".to_owned(),
            Node::Reduce { depth: None, reduction, .. } => {
                format!("moves.open(state, {})?", reduction.rule().0)
            }
            Node::Reduce { depth: Some(depth), reduction, .. } => {
                format!("moves.reduce({depth}, {})?", reduction.rule().0)
            }
        };
        emit!(out, "/* 'n{number} */ }} match {subject} {{");
        let mut arms: Vec<_> = self.arms[&node].iter().collect();
        arms.sort_by_key(|(arm, keys)| (arm.target.is_none(), keys.len()));
        for (index, (arm, keys)) in arms.iter().enumerate() {
            let keys: Vec<_> = keys.iter().map(u32::to_string).collect();
            let pattern = if index + 1 == arms.len() { "_".to_owned() } else { keys.join(" | ") };
            emit!(out, "{pattern} => {{ {} }}", self.statements(number, arm));
        }
        out.lines("}");
    }

    fn statements(&self, from: usize, arm: &Arm) -> String {
        let state = arm.state.map(|state| format!("state = {}; ", state.0));
        let jump = match arm.target.map(|target| self.number(target)) {
            None => "return ::core::result::Result::Err(moves.leave(state))".to_owned(),
            Some(to) if to > from => format!("break 'n{to}"),
            Some(to) => format!("node = {to}; continue 'any"),
        };
        state.unwrap_or_default() + &jump
    }
}

/// What `node` does on each number that it may look at. `gotos` has the transitions of each column.
fn arms_of(
    node: Node,
    (table, width): (&ExpressTable, usize),
    gotos: &BTreeMap<u32, Vec<(State, Row)>>,
) -> Vec<(u32, Arm)> {
    let to = |row| Arm { state: None, target: Some(Node::Row(row)) };
    let row = match node {
        Node::Row(row) => row,
        Node::Shift(row) => return vec![(0, to(row))],
        Node::Reduce { column, .. } => {
            return gotos[&column].iter().map(|&(below, row)| (below.0, to(row))).collect();
        }
    };
    let arms = table.strides[row.0 as usize..][..width].iter().map(|stride| {
        let (state, target) = match stride.then {
            Move::Shift { state, row } => (Some(state), Some(Node::Shift(row))),
            Move::Reduce { depth, reduction, column } => {
                (None, Some(Node::Reduce { depth: Some(depth), reduction, column }))
            }
            Move::Open { column, reduction, state } => {
                let open =
                    |column: u16| Node::Reduce { depth: None, reduction, column: column.into() };
                (Some(state), column.map(u16::from).map(open))
            }
        };
        Arm { state, target }
    });
    (0..).zip(arms).collect()
}
