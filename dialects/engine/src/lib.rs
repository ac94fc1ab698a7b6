//! What the BASIC dialects share. This crate names none of them.
//!
//! A dialect parses a [`Source`] into [`syntax`] trees, [`lower`]s them to register code, and gives the [`machine`] its
//! [`Semantics`]. The machine meets the world only through a [`Host`].
//!
//! The crate serves the dialects of `basic-conform`, and is not an interface for other programs.

pub mod array;
pub mod code;
pub mod data;
pub mod diagnostic;
pub mod dialect;
pub mod digits;
pub mod direct;
pub mod disk;
pub mod editor;
pub mod exception;
pub mod host;
pub mod limits;
pub mod listing;
pub mod lower;
pub mod machine;
pub mod matrix;
pub mod module;
pub mod paper;
pub mod plain;
pub mod plot;
pub mod profile;
pub mod random;
pub mod real;
pub mod semantics;
pub mod source;
pub mod syntax;
pub mod terminal;
pub mod text;
pub mod text_form;

pub use diagnostic::Diagnostic;
pub use dialect::{Choices, Dialect, Executable, Extension, Options};
pub use exception::{Exception, Report, Severity};
pub use host::{Host, HostError, Output};
pub use limits::{Limit, Limits};
pub use machine::Ending;
pub use module::{Features, Module};
pub use profile::Profile;
pub use semantics::Semantics;
pub use source::{LineNumber, Source, Span};
pub use text::Text;
