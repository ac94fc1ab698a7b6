//! Errors in a run. Each ends it.

use basic_engine::exception::Treatment;
use basic_engine::{Exception, Severity};

macro_rules! faults {
    ($($name:ident $clause:literal $message:literal,)*) => {
        /// The errors that the engine does not know.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Fault {
            $($name,)*
        }

        const WORDING: &[(&str, &str)] = &[$(($clause, $message),)*];
    };
}

faults! {
    ElementUndefined "2. The DIM command" "SUBSCRIPTED VARIABLE HAS NO VALUE",
    NumberWanted "2. Strings" "A STRING STANDS WHERE A NUMBER IS NEEDED",
    StringWanted "2. Strings" "A NUMBER STANDS WHERE A STRING IS NEEDED",
    RealWanted "2. Complex functions" "A COMPLEX NUMBER STANDS WHERE A REAL ONE IS NEEDED",
    NotANumber "2. String functions" "THE STRING IS NOT A NUMBER",
    NextWithoutFor "1. FOR and NEXT" "NEXT WITHOUT FOR",
    ForWithoutNext "1. FOR and NEXT" "FOR WITHOUT NEXT",
    FunctionUndefined "2. Programmer defined functions" "FUNCTION NOT DEFINED",
    ArgumentCount "2. Programmer defined functions" "WRONG NUMBER OF ARGUMENTS",
    CallsTooDeep "2. Programmer defined functions" "FUNCTIONS NESTED TOO DEEPLY",
    Undimensioned "2. Size of arrays" "ARRAY NOT DIMENSIONED",
    SubscriptCount "2. Subscripted variable names" "WRONG NUMBER OF SUBSCRIPTS",
    EmptyDimension "2. The DIM command" "UPPER BOUND IS BELOW LOWER BOUND",
    ArraysTooLarge "2. The DIM command" "NO ROOM FOR THIS ARRAY",
    NotAMatrix "2. Matrix operations" "WRONG NUMBER OF DIMENSIONS FOR THIS MAT STATEMENT",
    Unconformable "2. Matrix operations" "DIMENSIONS DO NOT MATCH",
    Singular "2. Matrix operations" "MATRIX IS SINGULAR",
    CannotFit "2. Picture formatting" "CANNOT FIT THIS FORM",
    BadPicture "2. Picture formatting" "BAD FORMAT",
    BadFileName "2. Opening a file" "BAD FILE NAME",
    BadFileNumber "2. Opening a file" "BAD FILE NUMBER",
    NoSuchFile "2. Opening a file" "FILE NOT FOUND",
    WrongFileType "2. Opening a file" "WRONG FILE TYPE",
    AlreadyOpen "2. Opening a file" "FILE ALREADY OPEN",
    TooManyFiles "2. Data file input and output" "TOO MANY FILES OPEN",
    NotOpen "2. Opening a file" "FILE NOT OPEN",
    WrongDirection "2. Opening a file" "FILE NOT OPEN FOR THIS USE",
    EndOfFile "2. Input from a file" "END OF FILE",
    FileFull "2. Data file input and output" "FILE IS FULL",
    CannotWrite "2. Output to a file" "CANNOT WRITE THE FILE",
}

/// A value, or the error that stands in its way.
pub type Checked<T = ()> = Result<T, Exception>;

basic_engine::own_exceptions!(Fault);

pub fn treat(exception: Exception) -> Treatment {
    use Exception::*;
    let (clause, message) = match exception {
        Own(code) => WORDING[code as usize],
        ReplyNotNumeric => {
            return Treatment {
                severity: Severity::Nonfatal,
                clause: "1. INPUT",
                message: "BAD INPUT, TYPE IT AGAIN",
                code: None,
            };
        }
        UnassignedVariable => ("1. Variables", "VARIABLE HAS NO VALUE"),
        NegativeToFractionalPower => ("1. Arithmetic expressions", "NEGATIVE NUMBER TO A FRACTIONAL POWER"),
        LogarithmDomain => ("1. Mathematical functions", "LOGARITHM OF A NUMBER THAT IS NOT POSITIVE"),
        SquareRootDomain => ("1. Mathematical functions", "SQUARE ROOT OF A NEGATIVE NUMBER"),
        SubscriptOutOfRange => ("2. Size of arrays", "SUBSCRIPT OUT OF RANGE"),
        StringOverflow => ("2. Strings", "STRING TOO LONG"),
        ReturnWithoutGosub => ("2. Subroutines", "RETURN WITHOUT GOSUB"),
        OnIndexOutOfRange => ("2. Computed GO TO and GOSUB", "ON VALUE OUT OF RANGE"),
        OutOfData => ("1. READ and DATA", "OUT OF DATA"),
        DatumNotNumeric => ("1. READ and DATA", "DATA ITEM IS NOT A NUMBER"),
        MissingLine => ("1. GO TO", "NO SUCH STEP"),
        // The dialect raises no other but the kinds of overflow.
        _ => ("1. Numbers", "NUMBER TOO LARGE"),
    };
    Treatment { severity: Severity::Fatal, clause, message, code: None }
}
