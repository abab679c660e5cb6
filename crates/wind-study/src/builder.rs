//! What the builders of options share.

/// Builder methods that store their argument, for settings that are checked when they are used.
macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $type:ty),* $(,)?) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(mut self, $name: $type) -> Self {
            self.$name = $name.into();
            self
        }
    )*};
}
pub(crate) use setters;

/// Builder methods that each set an optional field of the same name, from a value or from an `Option`.
macro_rules! optional_setters {
    ($($(#[$doc:meta])* $name:ident: $type:ty),* $(,)?) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(self, value: impl Into<Option<$type>>) -> Self {
            Self { $name: value.into(), ..self }
        }
    )*};
}
pub(crate) use optional_setters;

/// Calls a builder's setter if there is a value for it.
pub(crate) fn set<B, T>(builder: B, value: Option<T>, setter: impl FnOnce(B, T) -> B) -> B {
    match value {
        Some(value) => setter(builder, value),
        None => builder,
    }
}
