//! The exceptions, by their standard codes.

use crate::number::Number;
use basic_engine::exception::{Raised, Treatment};
use basic_engine::{Ending, Exception, LineNumber, Report, Severity};

macro_rules! codes {
    ($($name:ident $code:literal $severity:ident $clause:literal $message:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[allow(dead_code, reason = "there are no devices, but EXTEXT$ and CAUSE know their exceptions")]
        pub enum Code {
            $($name = $code,)*
        }

        /// None if no exception has that code.
        pub fn standard(code: i32) -> Option<Treatment> {
            match code {
                $($code => Some(Treatment { severity: Severity::$severity, clause: $clause, message: $message, code: Some(code) }),)*
                _ => None,
            }
        }
    };
}

codes! {
    ConstantOverflow 1001 Fatal "5.1.5" "a numeric constant overflows",
    Overflow 1002 Fatal "5.3.5" "overflow in an expression",
    FunctionOverflow 1003 Fatal "5.4.5" "the value of a function overflows",
    ValOverflow 1004 Fatal "6.4.5" "the value of VAL overflows",
    MatOverflow 1005 Fatal "7.2.5" "overflow in an array expression",
    DatumOverflow 1006 Fatal "10.1.5" "a datum overflows",
    ReplyOverflow 1007 Nonfatal "10.2.5" "a number in the reply overflows; type the reply again",
    FileOverflow 1008 Fatal "11.4.5" "a number in the file overflows",
    DetOverflow 1009 Fatal "7.2.5" "DET or DOT overflows",
    SizeTooLarge 1010 Fatal "15.1.5" "a fixed-point size has more than 18 digits",
    FixedOverflow 1011 Fatal "15.1.5" "the integer part does not fit its fixed-point size",
    TextOverflow 1051 Fatal "6.3.5" "a string expression is too long",
    MatTextOverflow 1052 Fatal "7.3.5" "a string in an array expression is too long",
    DatumTooLong 1053 Fatal "10.1.5" "a datum is too long for its variable",
    ReplyTooLong 1054 Nonfatal "10.2.5" "a string in the reply is too long; type the reply again",
    FileTooLong 1105 Fatal "11.4.5" "a string in the file is too long for its variable",
    AssignedTooLong 1106 Fatal "6.5.5" "the string is too long for its variable",
    ConstantUnderflow 1501 Advisory "5.1.6" "a numeric constant underflows; zero is used",
    Underflow 1502 Advisory "5.3.6" "underflow in an expression; zero is used",
    FunctionUnderflow 1503 Advisory "5.4.6" "the value of a function underflows; zero is used",
    ValUnderflow 1504 Advisory "6.4.6" "the value of VAL underflows; zero is used",
    MatUnderflow 1505 Advisory "7.2.6" "underflow in an array expression; zero is used",
    DatumUnderflow 1506 Advisory "10.1.6" "a datum underflows; zero is used",
    ReplyUnderflow 1507 Advisory "10.2.6" "a number in the reply underflows; zero is used",
    FileUnderflow 1508 Advisory "11.4.6" "a number in the file underflows; zero is used",
    Subscript 2001 Fatal "5.2.5" "a subscript is out of bounds",
    DivisionByZero 3001 Fatal "5.3.5" "division by zero",
    NegativeToFraction 3002 Fatal "5.3.5" "a negative number is raised to a fractional power",
    ZeroToNegativePower 3003 Fatal "5.3.5" "zero is raised to a negative power",
    Logarithm 3004 Fatal "5.4.5" "logarithm of a number that is not positive",
    SquareRoot 3005 Fatal "5.4.5" "square root of a negative number",
    ModuloZero 3006 Fatal "5.4.5" "MOD or REMAINDER by zero",
    Arcsine 3007 Fatal "5.4.5" "ACOS or ASIN of a number beyond 1",
    AngleOfOrigin 3008 Fatal "5.4.5" "ANGLE of the origin",
    Singular 3009 Fatal "7.2.5" "the matrix is singular",
    UnassignedNumber 3101 Advisory "5.2.6" "a numeric variable has no value; zero is used",
    UnassignedText 3102 Advisory "6.2.6" "a string variable has no value; the null string is used",
    NotANumber 4001 Fatal "6.4.5" "the argument of VAL is no numeric constant",
    NoSuchCharacter 4002 Fatal "6.4.5" "the argument of CHR$ is outside the character set",
    NoSuchMnemonic 4003 Fatal "6.4.5" "the argument of ORD names no character",
    SizeDimension 4004 Fatal "7.1.5" "SIZE of a dimension that the array lacks",
    TabBelowOne 4005 Nonfatal "10.3.5" "TAB below one; 1 is used",
    MarginTooSmall 4006 Fatal "10.3.5" "the margin is less than the zone width",
    BadZoneWidth 4007 Fatal "10.3.5" "the zone width is below one or beyond the margin",
    LboundDimension 4008 Fatal "7.1.5" "LBOUND of a dimension that the array lacks",
    UboundDimension 4009 Fatal "7.1.5" "UBOUND of a dimension that the array lacks",
    NegativeRepeat 4010 Fatal "6.4.5" "the count of REPEAT$ is negative",
    BadClip 4101 Nonfatal "13.1.5" "CLIP is neither ON nor OFF; it stays as it is",
    BadJustify 4102 Nonfatal "13.2.5" "there is no such justification; it stays as it is",
    BvalText 4201 Fatal "14" "the argument of BVAL is no number in that radix",
    BvalOverflow 4202 Fatal "14" "the value of BVAL overflows",
    BstrNegative 4203 Fatal "14" "the argument of BSTR$ is negative",
    BadRadix 4204 Fatal "14" "the radix is not 2, 8 or 16",
    ChainArguments 4301 Fatal "9.3.5" "the arguments of CHAIN do not match the program's parameters",
    ChainDimensions 4302 Fatal "9.3.5" "an array of CHAIN has the wrong number of dimensions",
    ChainArithmetic 4303 Fatal "9.3.5" "CHAIN passes numbers to a program with other arithmetic",
    Storage 5000 Fatal "12.1.6" "the run needs more storage than this processor allows",
    RedimTooLarge 5001 Fatal "7.2.5" "the array would have more elements than it was declared with",
    TransformTarget 5002 Fatal "13.5.5" "the array is too small for a transform",
    Unconformable 6001 Fatal "7.2.5" "the sizes of the arrays do not fit the operation",
    DetNotSquare 6002 Fatal "7.2.5" "DET of a matrix that is not square",
    InvNotSquare 6003 Fatal "7.2.5" "INV of a matrix that is not square",
    IdnNotSquare 6004 Fatal "7.2.5" "IDN for a matrix that is not square",
    EmptyRedim 6005 Fatal "7.2.5" "an upper bound is below its lower bound",
    TextSizes 6101 Fatal "7.3.5" "the string arrays differ in size",
    TransformSize 6201 Fatal "13.5.5" "an array in a transform is not 4 by 4",
    PointSizes 6401 Fatal "13.3.5" "the arrays do not make a list of points",
    PointLimit 6402 Fatal "13.3.5" "LIMIT is below one or beyond the arrays",
    BadChannel 7001 Fatal "11.1.5" "the channel number is out of range",
    ChannelZero 7002 Nonfatal "11.1.5" "channel zero cannot be opened, closed, erased or positioned; nothing is done",
    ChannelActive 7003 Fatal "11.1.5" "the channel is already active",
    ChannelInactive 7004 Fatal "11.1.5" "the channel is not active",
    OtherCollation 7050 Fatal "11.1.5" "the keyed file has another collating sequence",
    BadLength 7051 Fatal "11.1.5" "LENGTH is not positive",
    DeviceOrganization 7052 Fatal "11.1.5" "a device cannot be RELATIVE or KEYED",
    BadAttribute 7100 Fatal "11.1.5" "the string names no value of this attribute",
    NoSuchFile 7101 Fatal "11.1.5" "there is no such file",
    OtherAttributes 7102 Fatal "11.1.5" "the file cannot have this organization or record type",
    FileInUse 7103 Fatal "11.1.5" "the file is open on another channel",
    FileRefused 7104 Fatal "11.1.5" "the disk refuses this name or this access",
    FileDamaged 7105 Fatal "11.1.5" "the file is damaged, or of a later version",
    TooManyFiles 7106 Fatal "11.1.5" "too many files are open",
    NotRelative 7202 Fatal "11.2.5" "RECORD on a file that is not relative",
    NotKeyed 7203 Fatal "11.2.5" "KEY on a file that is not keyed",
    NoSame 7204 Fatal "11.2.5" "SAME has no earlier operation to refer to",
    DevicePosition 7205 Nonfatal "11.2.5" "the device cannot be positioned",
    BadRecord 7206 Fatal "11.2.5" "the record number is below one",
    EmptyKey 7207 Fatal "11.2.5" "the key is the null string",
    EraseAccess 7301 Fatal "11.1.5" "ERASE needs access OUTIN",
    WriteAccess 7302 Fatal "11.3.5" "output to a file that is open for INPUT",
    ReadAccess 7303 Fatal "11.4.5" "input from a file that is open for OUTPUT",
    Missing 7305 Fatal "11.4.5" "there is no data at the file pointer",
    There 7308 Fatal "11.3.5" "there is already data at the file pointer",
    DeviceErase 7311 Nonfatal "11.1.5" "the device cannot be erased",
    LayoutNotDisplay 7312 Fatal "11.3.5" "only a display file has a margin and a zone width",
    LayoutOfInput 7313 Fatal "11.3.5" "a file that is open for INPUT has no margin or zone width to set",
    NoExactKey 7314 Fatal "11.3.5" "WRITE to a keyed file needs an exact key",
    NeedlessTemplate 7315 Fatal "11.3.5" "only a native file takes a template",
    NoTemplate 7316 Fatal "11.3.5" "a native file needs a template",
    PrintNotDisplay 7317 Fatal "11.3.5" "PRINT to a file that is not a display file",
    InputNotDisplay 7318 Fatal "11.4.5" "INPUT from a file that is not a display file",
    ModifyChannelZero 7320 Fatal "11.5.5" "REWRITE or DELETE on channel zero",
    SkipOnStream 7321 Fatal "11.4.5" "SKIP REST on a stream file",
    ModifyAccess 7322 Fatal "11.5.5" "REWRITE and DELETE need access OUTIN",
    TraceInactive 7401 Fatal "12.2.5" "TRACE to a channel that is not active",
    TraceUnfit 7402 Fatal "12.2.5" "TRACE to a file that is not a display file open for output",
    OutOfData 8001 Fatal "10.1.5" "the data are used up",
    ReplyTooFew 8002 Nonfatal "10.2.5" "too few data in the reply; type the reply again",
    ReplyTooMany 8003 Nonfatal "10.2.5" "too many data in the reply; type the reply again",
    EndOfFile 8011 Fatal "11.4.5" "the file ends before the statement has all its data",
    RecordTooFew 8012 Fatal "11.4.5" "too few data in the record",
    RecordTooMany 8013 Fatal "11.4.5" "too many data in the record",
    DatumNotNumeric 8101 Fatal "10.1.5" "the datum is no numeric constant",
    ReplyMalformed 8102 Nonfatal "10.2.5" "the reply is malformed; type the reply again",
    ReplyNotNumeric 8103 Nonfatal "10.2.5" "the reply has a string where a number is needed; type the reply again",
    RecordMalformed 8105 Fatal "11.4.5" "the record is no list of data",
    WrongValueType 8120 Fatal "11.4.5" "the value in the file is of the other type",
    BadFormat 8201 Fatal "10.4.5" "the format string is invalid",
    NoFormatItem 8202 Fatal "10.4.5" "the format string has no format item",
    FieldOverflow 8203 Nonfatal "10.4.5" "the value is wider than its format item; asterisks are printed",
    ExradOverflow 8204 Nonfatal "10.4.5" "the exrad is wider than its format item; asterisks are printed",
    BadTemplate 8251 Fatal "11.3.5" "the template is invalid",
    WrongFieldType 8252 Fatal "11.3.5" "the template's field is of the other type",
    MisplacedCount 8253 Fatal "11.3.5" "`? OF` does not meet the start of an array",
    TemplateTooShort 8254 Fatal "11.3.5" "the template has too few fields",
    NumberFieldOverflow 8255 Fatal "11.3.5" "the number does not fit its field",
    TextFieldOverflow 8256 Fatal "11.3.5" "the string does not fit its field",
    WrittenTooLong 8301 Fatal "11.3.5" "the record is longer than RECSIZE",
    ReadTooLong 8302 Fatal "11.4.5" "the file's record is longer than RECSIZE",
    Timeout 8401 Fatal "10.2.5" "no reply came in time",
    NegativeTimeout 8402 Fatal "10.2.5" "TIMEOUT is negative",
    DiskFault 9000 Fatal "12.1.6" "the file cannot be written, or is full",
    NotModifiable 9001 Fatal "11.5.4" "only a relative or a keyed file takes REWRITE and DELETE",
    NotText 9002 Fatal "12.1.6" "the file is not text, so no line can be added to it",
    NotEncodable 9003 Fatal "12.1.6" "the file is in a code page that lacks one of these characters",
    OnIndex 10001 Fatal "8.2.5" "the index of ON selects no line",
    NoGosub 10002 Fatal "8.2.5" "RETURN without GOSUB",
    NoCase 10004 Fatal "8.4.5" "no CASE is selected",
    NoProgram 10005 Fatal "9.3.5" "the program to chain to is missing or invalid",
    Break 10007 Nonfatal "12.2.5" "BREAK; the run goes on",
    ViewInPicture 11004 Fatal "13.5.5" "a picture cannot change coordinates or clipping",
    FlatRectangle 11051 Nonfatal "13.1.5" "the rectangle has no width or no height; it stays as it is",
    ViewportRange 11052 Nonfatal "13.1.5" "the viewport is not within 0 and 1; it stays as it is",
    DeviceWindowRange 11053 Nonfatal "13.1.5" "the device window is not within 0 and 1; it stays as it is",
    DeviceViewportRange 11054 Nonfatal "13.1.5" "the device viewport is not on the surface; it stays as it is",
    PointStyleRange 11056 Nonfatal "13.2.5" "there is no such point style; 3 is used",
    LineStyleRange 11062 Nonfatal "13.2.5" "there is no such line style; 1 is used",
    TextHeightRange 11073 Nonfatal "13.2.5" "the text height is not positive; it stays as it is",
    ColorRange 11085 Nonfatal "13.2.5" "there is no such colour; 1 is used",
    MixRange 11088 Nonfatal "13.2.5" "an intensity is not within 0 and 1; the mix stays as it is",
    TooFewPoints 11100 Fatal "13.3.5" "the figure has too few points",
    NoSuchDevice 11140 Fatal "13.4.5" "there is no such input device",
    BadStart 11152 Fatal "13.4.5" "the device cannot start there",
    SectionActive 12001 Fatal "14" "the section has been started already",
    EventSet 12002 Fatal "14" "the event has been signalled already",
    WaitRange 12004 Fatal "14" "the time to wait for is out of range",
    WaitText 12005 Fatal "14" "the time to wait for is not hh:mm:ss",
    EventTimeout 12006 Fatal "14" "the event did not come in time",
    SendTimeout 12201 Fatal "14" "no section received the message in time",
    ReceiveTimeout 12202 Fatal "14" "no message came in time",
    SeizeTimeout 12301 Fatal "14" "another section did not end its SEIZE in time",
    Deadlock 12900 Fatal "14" "deadlock: every section waits for another",
}

/// The exception [`Code::FieldOverflow`], where the digits alone would have fitted.
pub const NO_PLACE_FOR_MINUS: Exception = Exception::Own(-(Code::FieldOverflow as i32));

/// A value, or the exception that stands in its way.
pub type Checked<T = ()> = Result<T, Code>;

basic_engine::own_exceptions!(Code);

impl From<Code> for Raised<Number> {
    fn from(code: Code) -> Raised<Number> {
        Raised { exception: code.into(), supplied: Number::ZERO }
    }
}

/// The end of a run by an exception that nothing can handle.
pub fn ending(code: Code, line: LineNumber) -> Ending {
    Ending::Fatal(Report { exception: code.into(), line, treatment: treat(code.into()) })
}

pub fn treat(exception: Exception) -> Treatment {
    let code = match exception {
        NO_PLACE_FOR_MINUS => standard(Code::FieldOverflow as i32).map(|treatment| Treatment {
            message: "the format item has no `-` or `+` to hold the minus sign (see the extension minus-in-digits); asterisks are printed",
            ..treatment
        }),
        Exception::Own(code) => standard(code),
        Exception::ConstantOverflow => standard(Code::ConstantOverflow as i32),
        Exception::ConstantUnderflow => standard(Code::ConstantUnderflow as i32),
        Exception::UnassignedVariable => standard(Code::UnassignedNumber as i32),
        Exception::SubscriptOutOfRange => standard(Code::Subscript as i32),
        Exception::ReturnWithoutGosub => standard(Code::NoGosub as i32),
        _ => None,
    };
    let caused = if let Exception::Caused(code) = exception { Some(code) } else { None };
    code.unwrap_or(Treatment { severity: Severity::Fatal, clause: "12.1.5", message: "CAUSE EXCEPTION", code: caused })
}
