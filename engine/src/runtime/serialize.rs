//! `Serialize` for what a parse gives.

use alloc::vec::Vec;

use serde::ser::{Serialize, SerializeSeq, Serializer};

use super::{
    ActionError, Flaw, Node, ParseError, ParseErrorKind, Position, RuleId, Span, Tree, Visit,
};

/// Serializes a struct of these fields, as a derived `Serialize` would.
macro_rules! fields {
    ($serializer:expr, $name:literal, { $($field:ident: $value:expr),+ $(,)? }) => {{
        use serde::ser::SerializeStruct;
        let mut fields = $serializer.serialize_struct($name, [$(stringify!($field)),+].len())?;
        $(fields.serialize_field(stringify!($field), &$value)?;)+
        fields.end()
    }};
}
pub(crate) use fields;

/// As its root.
impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.root().serialize(serializer)
    }
}

/// A flat sequence of it and all below it, each node before its children, since a serializer would
/// recurse on nested ones. A node has `name`, `rule` (none for a token), `span`, `text` (only for a
/// token), the number of its `children`, and the `flaw` that recovery has given it.
impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let nodes = || {
            self.walk().filter_map(|visit| match visit {
                Visit::Enter(node) | Visit::Token(node) => Some(Alone(node)),
                Visit::Leave(_) => None,
            })
        };
        // Some formats write the length first.
        let mut sequence = serializer.serialize_seq(Some(nodes().count()))?;
        nodes().try_for_each(|node| sequence.serialize_element(&node))?;
        sequence.end()
    }
}

/// A node without those below it.
struct Alone<'t>(Node<'t>);

impl Serialize for Alone<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(node) = self;
        let is_token = node.rule().is_none() && node.flaw() != Some(Flaw::Broken);
        fields!(serializer, "Node", {
            name: node.name(),
            rule: node.rule().map(RuleId::index),
            span: node.span(),
            text: is_token.then(|| node.text()),
            children: node.children().len(),
            flaw: node.flaw(),
        })
    }
}

/// `start` and `end`.
impl Serialize for Span {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fields!(serializer, "Span", { start: self.start, end: self.end })
    }
}

/// `line`, `column`, `byte_column` and `utf16_column`.
impl Serialize for Position {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fields!(serializer, "Position", {
            line: self.line,
            column: self.column,
            byte_column: self.byte_column,
            utf16_column: self.utf16_column,
        })
    }
}

/// The name of the variant, as a string.
impl Serialize for ParseErrorKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{self:?}"))
    }
}

/// The name of the variant, as a string.
impl Serialize for Flaw {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{self:?}"))
    }
}

/// `kind`, `message`, `span`, `position`, `found` and `expected`, with terminals by name.
impl Serialize for ParseError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let name = |terminal| self.tables().name(terminal);
        fields!(serializer, "ParseError", {
            kind: self.kind(),
            message: format_args!("{self}"),
            span: self.span(),
            position: self.position(),
            found: self.found().map(name),
            expected: self.expected().iter().copied().map(name).collect::<Vec<_>>(),
        })
    }
}

/// The variant `Parse` with its error, or `Action` with `error`, `span` and `position`.
impl<E: Serialize> Serialize for ActionError<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStructVariant;
        match self {
            Self::Parse(error) => {
                serializer.serialize_newtype_variant("ActionError", 0, "Parse", error)
            }
            Self::Action { error, span, position } => {
                let mut fields =
                    serializer.serialize_struct_variant("ActionError", 1, "Action", 3)?;
                fields.serialize_field("error", error)?;
                fields.serialize_field("span", span)?;
                fields.serialize_field("position", position)?;
                fields.end()
            }
        }
    }
}
