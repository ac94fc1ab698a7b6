//! Reasons for rejecting a program.

use crate::{LineNumber, Span};

/// One fault in a program's text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    /// The offending text.
    pub span: Span,
    /// The number of its line, if the line has one.
    pub line: Option<LineNumber>,
    /// What is wrong.
    pub message: String,
    /// The clause of the specification that is broken; none for a limit of this processor.
    pub clause: Option<&'static str>,
    /// The named extension under which this is no fault.
    pub extension: Option<&'static str>,
}

impl Diagnostic {
    /// A fault against `clause`.
    pub fn new(span: Span, clause: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic { clause: Some(clause), ..Diagnostic::limit(span, message) }
    }

    /// Text that may be valid, but is more than this processor takes.
    pub fn limit(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { span, line: None, message: message.into(), clause: None, extension: None }
    }

    /// Names the extension that would accept the text.
    pub fn unless(self, extension: &'static str) -> Diagnostic {
        Diagnostic { extension: Some(extension), ..self }
    }

    /// Places the fault on a numbered line.
    pub fn on(self, line: Option<LineNumber>) -> Diagnostic {
        Diagnostic { line, ..self }
    }
}
