//! What a caller can ask of a picture.

/// How much a [`Picture`](super::Picture) shows.
#[derive(Clone, Debug)]
pub struct PictureOptions {
    pub(super) max_nodes: Option<usize>,
    pub(super) state: Option<usize>,
    pub(super) radius: usize,
}

impl PictureOptions {
    /// The default of [`Self::max_nodes`] for all but the automaton.
    pub const DEFAULT_MAX_NODES: usize = 2000;
    /// The default of [`Self::max_nodes`] for the automaton.
    pub const DEFAULT_MAX_STATES: usize = 50;

    /// Refuses a picture with more nodes than this. A neighbourhood is cut to it instead.
    #[must_use]
    pub fn max_nodes(self, max_nodes: usize) -> Self {
        Self { max_nodes: Some(max_nodes), ..self }
    }

    /// Draws of an automaton only this state and its neighbourhood.
    #[must_use]
    pub fn state(self, state: usize) -> Self {
        Self { state: Some(state), ..self }
    }

    /// How many transitions the neighbourhood reaches, forward and back. The default is 1.
    #[must_use]
    pub fn radius(self, radius: usize) -> Self {
        Self { radius, ..self }
    }

    pub(super) fn most_nodes(&self) -> usize {
        self.max_nodes.unwrap_or(Self::DEFAULT_MAX_NODES)
    }
}

impl Default for PictureOptions {
    fn default() -> Self {
        Self { max_nodes: None, state: None, radius: 1 }
    }
}
