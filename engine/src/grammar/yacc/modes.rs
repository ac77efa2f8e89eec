//! `%mode`, which says where the declarations after it apply, and `%push`, `%pop` and `%switch`.

use std::borrow::Cow;
use std::rc::Rc;

use super::cursor::Cursor;
use super::directive::Directive;
use super::lexer::Kind;
use crate::grammar::draft::{Code, Draft, Name, Pattern, Placement, Subject};
use crate::grammar::lexicon::ModeChange;

/// The modes that the last `%mode` has named. None before the first.
#[derive(Default)]
pub(super) struct Section<'s>(Rc<[Code<'s>]>);

impl<'s> Section<'s> {
    /// The arguments of `%mode`.
    pub(super) fn read(cursor: &mut Cursor<'s, '_>, draft: &mut Draft<'s>) -> Option<Self> {
        let mut modes = vec![mode(cursor)?];
        modes.extend(std::iter::from_fn(|| cursor.eat_code(Kind::Identifier)));
        draft.modes.extend(&modes);
        Some(Self(modes.into()))
    }

    /// The arguments of `%skip`.
    pub(super) fn skips(&self, cursor: &mut Cursor<'s, '_>, draft: &mut Draft<'s>) -> Option<()> {
        let is_next = |kind| matches!(kind, Kind::Pattern | Kind::String | Kind::Character);
        if !is_next(cursor.peek()) {
            cursor.expected("a pattern between slashes");
            return None;
        }
        while is_next(cursor.peek()) {
            if cursor.peek() == Kind::Pattern {
                self.pattern(None, cursor, draft);
                continue;
            }
            let name = cursor.take_name();
            let regex = Cow::Owned(regex_syntax::escape(&name.literal()?));
            draft.patterns.push(Pattern { regex, terminal: None, span: name.span });
            self.place(Subject::SkippedLiteral(draft.patterns.len() - 1), cursor, draft);
        }
        Some(())
    }

    /// The pattern that comes next, with its changes of mode.
    pub(super) fn pattern(
        &self,
        terminal: Option<Name<'s>>,
        cursor: &mut Cursor<'s, '_>,
        draft: &mut Draft<'s>,
    ) {
        let Code { text, span } = cursor.take_code();
        draft.patterns.push(Pattern { regex: Cow::Borrowed(text), terminal, span });
        self.place(Subject::Pattern(draft.patterns.len() - 1), cursor, draft);
    }

    /// Puts what has just been read into these modes, with the changes that follow it.
    pub(super) fn place(
        &self,
        subject: Subject<'s>,
        cursor: &mut Cursor<'s, '_>,
        draft: &mut Draft<'s>,
    ) {
        let span = cursor.previous_span();
        let changes = std::iter::from_fn(|| change(cursor)).collect();
        draft.placements.push(Placement { subject, modes: Rc::clone(&self.0), changes, span });
    }
}

fn change<'s>(cursor: &mut Cursor<'s, '_>) -> Option<ModeChange<Code<'s>>> {
    if cursor.eat(Kind::Directive(Directive::Push)) {
        mode(cursor).map(ModeChange::Push)
    } else if cursor.eat(Kind::Directive(Directive::Switch)) {
        mode(cursor).map(ModeChange::Switch)
    } else {
        cursor.eat(Kind::Directive(Directive::Pop)).then_some(ModeChange::Pop)
    }
}

fn mode<'s>(cursor: &mut Cursor<'s, '_>) -> Option<Code<'s>> {
    cursor.expect_code(Kind::Identifier, "the name of a mode")
}
