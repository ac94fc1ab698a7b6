//! The operators of 9.2.6 and the functions of 9.2.7.

use crate::cell;
use crate::fault::Checked;
use crate::forms::word;
use crate::symbols::Symbol;
use crate::verbs::signed;
use basic_engine::random::Random;
use basic_engine::real::Elementary;
use basic_engine::syntax::Relation;

/// The forms of expression that are the dialect's own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Pure(Pure),
    Query(Query),
    /// Its operands are the subscripts.
    Variable(Symbol),
    /// An element, and a byte index into it.
    Byte,
    /// A variable after `$`.
    Text,
    Call(Symbol),
    /// Two strings may be followed by the number of characters to compare.
    Relation(Relation),
    Logic(Logic),
}

// The elementary ones come first, in the order in which `elementary` has them.
signed!(Pure {
    Abs "ABS" [Number],
    Atn "ATN" [Number],
    Cos "COS" [Number],
    Exp "EXP" [Number],
    Inp "INP" [Number],
    Int "INT" [Number],
    Log "LOG" [Number],
    Sgn "SGN" [Number],
    Sin "SIN" [Number],
    Sqr "SQR" [Number],
    Tan "TAN" [Number],
    Fra "FRA" [Number],
    LogicalNot "LNOT" [Number],
    Not "NOT" [Number],
    Rnd "RND" [],
});

signed!(Query {
    Adr "ADR" [Variable],
    Bit "BIT" [Variable, Number],
    Crb "CRB" [Number],
    Crf "CRF" [Number],
    Evf "EVF" [Number],
    Key "KEY" [Number],
    Len "LEN" [Text],
    Mch "MCH" [Text, Text],
    Mem "MEM" [Number],
    MemPage "MEMP" [Number] [Number, Number],
    MemWord "MEMW" [Number],
    Nch "NCH" [Text],
    Srh "SRH" [Text, Text],
    Sys "SYS" [Number],
    Tic "TIC" [Number],
    Tsk "TSK" [Number],
});

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Logic {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
}

impl From<Function> for Pure {
    fn from(function: Function) -> Pure {
        if let Function::Pure(function) = function { function } else { unreachable!("the dialect lowers the others") }
    }
}

impl Query {
    pub fn is_assignable(self) -> bool {
        use Query::*;
        matches!(self, Bit | Crb | Crf | Mem | MemPage | MemWord | Sys)
    }
}

impl Pure {
    #[inline(always)]
    pub fn elementary(self) -> Option<Elementary> {
        use Elementary::*;
        const ALL: [Elementary; 11] = [Abs, Atn, Cos, Exp, Fix, Int, Log, Sgn, Sin, Sqr, Tan];
        ALL.get(self as usize).copied()
    }

    pub fn of(self, x: f64, random: &mut Random) -> Checked<f64> {
        cell::round(match (self.elementary(), self) {
            (Some(function), _) => function.of(x)?,
            (_, Pure::Fra) => x.fract(),
            (_, Pure::LogicalNot) => f64::from(!word(x)? as i16),
            (_, Pure::Not) => f64::from(x == 0.0),
            // No more bits than a cell holds, so that rounding cannot reach 1.
            _ => (random.bits() >> 28) as f64 / (1u64 << 36) as f64,
        })
    }
}

impl Logic {
    pub fn of(self, left: f64, right: f64) -> Checked<f64> {
        Ok(match self {
            Logic::Or => f64::from(left != 0.0 || right != 0.0),
            Logic::And => f64::from(left != 0.0 && right != 0.0),
            Logic::BitOr => f64::from((word(left)? | word(right)?) as i16),
            Logic::BitXor => f64::from((word(left)? ^ word(right)?) as i16),
            Logic::BitAnd => f64::from((word(left)? & word(right)?) as i16),
        })
    }
}
