//! The departures from the standard that a user can switch on.

use basic_engine::Extension;

pub const LOWER_CASE: Extension = Extension {
    name: "lower-case",
    summary: "Lower-case letters: kept in strings, and the same as capitals elsewhere",
    sample: "10 LET A$=\"a\"\n20 PRINT \"ACCEPTED\"\n30 END\n",
    sample_replies: &[],
};

pub const LONG_LINES: Extension = Extension {
    name: "long-lines",
    summary: "Lines of more than 72 characters",
    sample: "10 PRINT                                                            \"ACCEPTED\"\n20 END\n",
    sample_replies: &[],
};

pub const OPTIONAL_LET: Extension = Extension {
    name: "optional-let",
    summary: "Assignment without the word LET",
    sample: "10 A=1\n20 PRINT \"ACCEPTED\"\n30 END\n",
    sample_replies: &[],
};

pub const SIGNED_OPERAND: Extension = Extension {
    name: "signed-operand",
    summary: "A sign after an operator, as in 2^-3",
    sample: "10 LET A=2^-3\n20 PRINT \"ACCEPTED\"\n30 END\n",
    sample_replies: &[],
};

pub const SHARED_NAMES: Extension = Extension {
    name: "shared-names",
    summary: "One letter as the name of an array and of a separate simple variable",
    sample: "10 LET A=1\n20 LET A(1)=2\n30 PRINT \"ACCEPTED\"\n40 END\n",
    sample_replies: &[],
};

pub const ANY_UNQUOTED: Extension = Extension {
    name: "any-unquoted",
    summary: "Any character but a comma or a quotation mark in an unquoted datum or reply",
    sample: "10 INPUT A$\n20 IF A$<>\"*():$=><%;?/\" THEN 40\n30 PRINT \"ACCEPTED\"\n40 END\n",
    sample_replies: &["*():$=><%;?/"],
};

pub const ALL: &[Extension] = &[LOWER_CASE, LONG_LINES, OPTIONAL_LET, SIGNED_OPERAND, SHARED_NAMES, ANY_UNQUOTED];
