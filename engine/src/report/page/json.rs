//! The page's data, as JSON that can stand in a `<script>` element.

use crate::report::escape;

/// A value that is already written.
pub(super) struct Json(pub(super) String);

/// An array of values of any types.
macro_rules! array {
    ($($value:expr),* $(,)?) => { Json::from_iter([$(Json::from($value)),*]) };
}

/// An object, whose keys are spelled as the script spells them.
macro_rules! object {
    ($($key:ident: $value:expr),* $(,)?) => {
        Json::object([$((stringify!($key), Json::from($value))),*])
    };
}
pub(super) use {array, object};

impl Json {
    pub(super) fn list(values: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        values.into_iter().collect()
    }

    pub(super) fn object(fields: impl IntoIterator<Item = (&'static str, Self)>) -> Self {
        let fields = fields.into_iter().map(|(key, value)| format!("\"{key}\":{}", value.0));
        Self(format!("{{{}}}", Vec::from_iter(fields).join(",")))
    }
}

impl<T: Into<Self>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let values: Vec<_> = values.into_iter().map(|value| value.into().0).collect();
        Self(format!("[{}]", values.join(",")))
    }
}

/// Control characters are spelled out, since a browser would hide or obey them.
impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self(escape::json(&escape::terminal(text)))
    }
}

impl From<String> for Json {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<usize> for Json {
    fn from(number: usize) -> Self {
        Self(number.to_string())
    }
}

impl From<bool> for Json {
    fn from(truth: bool) -> Self {
        Self(truth.to_string())
    }
}

impl<T: Into<Self>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(|| Self("null".to_owned()), T::into)
    }
}
