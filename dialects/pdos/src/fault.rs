//! Errors, by number. The chapter gives only 2, 21, 52, 59 and 75.

use basic_engine::exception::Treatment;
use basic_engine::source::DIRECT;
use basic_engine::{Exception, LineNumber, Report, Severity};

pub const NOT_SUPPORTED: i32 = 99;

macro_rules! faults {
    ($($name:ident $number:tt $clause:literal $message:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Fault {
            $($name,)*
        }

        const WORDING: &[(i32, &str, &str)] = &[$(($number, $clause, $message),)*];
    };
}

faults! {
    Syntax 1 "9.2.2" "syntax error",
    UnmatchedBracket 2 "9.3" "unmatched bracket",
    BadLineNumber 3 "9.2.2" "invalid line number",
    BadArgument 9 "9.2.7" "an argument is out of range",
    OutOfMemory 10 "9.7" "out of memory",
    StackFull 11 "9.2.3" "too many GOSUBs or loops are open",
    NoGosub 12 "9.2.3" "RETURN or POP without GOSUB",
    NoSuchLine 13 "9.2.3" "there is no such line",
    Undimensioned 16 "9.1.4" "the array has not been dimensioned",
    BadSubscript 17 "9.1.4" "a subscript is out of range",
    OutOfData 21 "9.1.1" "out of data",
    WrongType 22 "9.2.4" "a string stands for a number, or a number for a string",
    NoSuchFunction 24 "9.2.7" "no function of that name takes so many arguments",
    OutsideFunction 25 "9.6.6" "that function is not being evaluated",
    DivisionByZero 28 "9.2.6" "division by zero",
    Overflow 29 "9.2.4" "the number is too large",
    NotAWord 30 "9.2.6" "the number does not fit 16 bits",
    NextWithoutFor 31 "9.1.3" "NEXT without FOR",
    ForWithoutNext 32 "9.1.3" "FOR without NEXT",
    Deadlock 33 "9.2.3" "no other task could set the awaited event",
    NoArgument 34 "9.6.8" "the machine code asks for more arguments than the CALL has",
    NoTerminal 35 "9.6.3" "the task's port has no terminal to read from",
    BadFileName 50 "9.5" "invalid file name",
    FileExists 51 "9.5" "the file exists",
    NotOpen 52 "9.5.8" "the file is not open",
    NoSuchFile 53 "9.5" "there is no such file",
    NotAProgram 54 "9.2.3" "the file is not a valid program",
    EndOfFile 56 "9.5" "end of file",
    ReadOnly 58 "9.5" "the file is open for reading only",
    BadSlot 59 "9.5.8" "invalid file slot",
    DiskRefuses 60 "9.5" "the disk refuses, or is full",
    AlreadyOpen 61 "9.5" "the file is already open",
    NoFreeSlot 69 "9.5" "every file slot is taken",
    BadPosition 70 "9.5.5" "the position is outside the file",
    TooManyTasks 72 "9.6.3" "too many tasks",
    NoRoomForTask 73 "9.6.3" "the task's memory is not free within the gap that FREE has made",
    NoSuchTask 74 "9.6.3" "no task of that number can be ended",
    Locked 75 "9.5.8" "the file is locked",
    NoSuchDisk 80 "9.6.5" "there is no such disk",
    NoSuchSector 81 "9.6.5" "there is no such sector",
    IllegalInstruction NOT_SUPPORTED "9.6.1" "the machine code has come to an address with an illegal instruction",
    EndlessCode NOT_SUPPORTED "9.6.1" "the machine code does not return",
    UnknownCall NOT_SUPPORTED "9.6.1" "the machine code has an XOP that is no system call",
    External NOT_SUPPORTED "9.2.3" "EXTERNAL is not supported",
    PdosParameters NOT_SUPPORTED "9.2.3" "the verb PDOS is not supported",
    SystemParameter NOT_SUPPORTED "9.2.7" "this use of SYS is not supported",
}

/// A value, or the error that stands in its way.
pub type Checked<T = ()> = Result<T, Exception>;

impl Fault {
    pub fn number(self) -> i32 {
        WORDING[self as usize].0
    }

    /// With a word for the end of its message.
    pub fn naming(self, word: u16) -> Exception {
        Exception::Own(self as i32 + (i32::from(word) + 1) * WORDING.len() as i32)
    }

    pub fn clause(self) -> &'static str {
        WORDING[self as usize].1
    }
}

basic_engine::own_exceptions!(Fault);

pub fn treat(exception: Exception) -> Treatment {
    let index = match exception {
        Exception::Own(index) => index as usize % WORDING.len(),
        Exception::MissingLine => Fault::NoSuchLine as usize,
        Exception::DivisionByZero | Exception::ZeroToNegativePower => Fault::DivisionByZero as usize,
        Exception::NegativeToFractionalPower | Exception::LogarithmDomain | Exception::SquareRootDomain => {
            Fault::BadArgument as usize
        }
        // The engine raises no other but the kinds of overflow.
        _ => Fault::Overflow as usize,
    };
    let (number, clause, message) = WORDING[index];
    Treatment { severity: Severity::Fatal, clause, message, code: Some(number) }
}

/// The end of a message about a line; nothing for a direct statement.
pub fn at(line: LineNumber) -> String {
    if line == DIRECT { String::new() } else { format!(" AT {line}") }
}

pub fn announcement(Report { line, treatment, exception }: &Report) -> String {
    let named =
        if let Exception::Own(index) = exception { (*index as usize / WORDING.len()).checked_sub(1) } else { None };
    let word = named.map(|word| format!(": {word:04X}")).unwrap_or_default();
    match treatment.code.unwrap_or_default() {
        NOT_SUPPORTED => format!("*ERROR {NOT_SUPPORTED}{}\n{}{word}", at(*line), treatment.message),
        number => format!("*ERROR {number:02}{}", at(*line)),
    }
}
