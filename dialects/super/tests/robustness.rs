//! Whatever is typed, the dialect answers and does not panic.

use basic_engine::disk::{Disk, MemoryDisk};
use basic_engine::random::Random;
use basic_engine::{Dialect, Host, HostError, Limits, Options, Output, Report, Source};
use basic_super::Super;

/// Each `@` takes one of [`OPERANDS`].
const STATEMENTS: &str = "PRINT @;@,TAB(@):@|A=@|B(@)=@|C(@,@),A=@|DIM B(@:@),C(@,@)|COMPLEX A,C(2,2)|STRING S|TEXT B(@):@|\
    INTEGER I|BASE @|VAR=ZERO|VAR=UNDEF|FOR I=@ TO @ BY @|NEXT I|PRINT I FOR I=@,@ UNTIL @|IF @ THEN 20 ELSE GOSUB 30|RETURN|\
    ON @ GO TO 10,40|DEF FNA(A)=@|READ A,B(@)|DATA 1,X,'Y'|INPUT A,S|MAT C=INV(C)|MAT C=IDN(@,@)|MAT B=(@)*B|MAT PRINT B;C|\
    MAT C=C*C|MAT INPUT B(@)|PRINT IN IMAGE @:@,@|PRINT IN FORM @:@,@|OPEN /F/,OUTPUT,@|OPEN /F/,INPUT,@|OPEN @,BINARY OUTPUT,1|\
    WRITE ON @:@|INPUT FROM @:A|CLOSE @|PAUSE|RUN|GO|REN @,@,@|REN @ ADD @|EDIT 10|SAVE /F/|LOAD /F/|DEL @|TABS @|é\u{1}\u{17}\u{1a}é\u{e}\u{11}";

const OPERANDS: &str = "0|1|2|10|-1|.5|1E-70|-5E76|1E19|A|I|S|B(@)|FNA(@)|@+@|@/@|@^@|@ MOD @|NOT @|(@<@)|CMPLX(@,@)|RND(@)|POS(@)|\
    SUBSTR(@,@,@)|RIGHT(@,@)|VAL(@)|STR(@)|EXP(@)|''|'é'|'%%.%%'|'.#######'|'#.#####'|'$$$$'|'2(#/)B'|'#.#'|'14%.14%'|'/F/'";

struct Monkey {
    random: Random,
    lines_left: usize,
    room: usize,
    disk: MemoryDisk,
}

impl Monkey {
    fn pick(&mut self, choices: &'static str) -> &'static str {
        let choices: Vec<&str> = choices.split('|').collect();
        choices[self.random.bits() as usize % choices.len()]
    }
}

impl Host for Monkey {
    fn write(&mut self, _: Output<'_>) -> Result<(), HostError> {
        self.room = self.room.checked_sub(1).ok_or(HostError::OutputLimit)?;
        Ok(())
    }

    fn read_reply(&mut self) -> Result<String, HostError> {
        self.lines_left = self.lines_left.checked_sub(1).ok_or(HostError::NoReply)?;
        let mut line = [self.pick("||||10 |20 |30 |40 "), self.pick(STATEMENTS)].concat();
        while line.contains('@') && line.len() < 300 {
            line = line.replacen('@', self.pick(OPERANDS), 1);
        }
        Ok(line)
    }

    fn report(&mut self, _: Report) -> Result<(), HostError> {
        Ok(())
    }

    fn seed(&mut self) -> u64 {
        self.random.bits()
    }

    fn disk(&mut self) -> Option<&mut dyn Disk> {
        Some(&mut self.disk)
    }
}

#[test]
fn a_dialogue_ends_only_when_the_host_ends_it() {
    let options = Options { limits: Limits { steps: 200, ..Limits::default() }, ..Options::new(Super.profile()) };
    for seed in 0..400 {
        let mut monkey =
            Monkey { random: Random::seeded(seed), lines_left: 200, room: 100_000, disk: MemoryDisk::default() };
        let outcome = Super.converse(&Source::new(""), &options, &mut monkey);
        assert!(monkey.lines_left == 0 || outcome == Err(HostError::OutputLimit), "seed {seed}: {outcome:?}");
    }
}
