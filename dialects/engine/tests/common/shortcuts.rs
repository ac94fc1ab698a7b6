//! The machine takes no shortcut for a host that follows the lines. So a program must do the same for both kinds of host.

use super::Script;
use basic_engine::random::Random;
use basic_engine::{Dialect, Profile};

const PROGRAMS: u64 = 2000;
const VARIABLES: &str = "A B C";
const SUBSCRIPTS: &str = "I J I J 1 2 3 I+1 J/2 1.5 2.4999999 2.0000001 1.9999999 I-.5 A";
/// Among them the edges of 16 bits, of the quick INT, of a variable's digits and of the ranges.
const CONSTANTS: &str = "0 1 2 3 4 7 .5 .1 2.5 2.9999999 1024 32767 32768 65536.25 34359738367.5 68719476736.5 \
                         999999999999999 1E19 1E-19 3E37 9E37 3E-37 1.1E-38 1E75 1E-75";
const RANGES: [&str; 7] =
    ["1 TO 2", "1 TO 3 STEP 2", "3 TO 1 STEP -1", "1 TO 2 STEP .5", "1 TO 2.5", "2 TO 2", "3 TO 2"];
/// The greatest magnitude of a profile. The least is its reciprocal.
const INFINITIES: [Option<f64>; 5] = [None, None, Some(1e38), Some(1e38), Some(1e9)];

struct Writer {
    random: Random,
    lines: Vec<String>,
}

impl Writer {
    fn below(&mut self, count: usize) -> usize {
        self.random.bits() as usize % count
    }

    /// One of the words.
    fn pick(&mut self, words: &'static str) -> &'static str {
        let choices: Vec<_> = words.split(' ').collect();
        choices[self.below(choices.len())]
    }

    fn place(&mut self) -> String {
        match self.below(6) {
            0 => format!("L({})", self.pick(SUBSCRIPTS)),
            1 => format!("T({},{})", self.pick(SUBSCRIPTS), self.pick(SUBSCRIPTS)),
            _ => self.pick(VARIABLES).to_owned(),
        }
    }

    fn expression(&mut self, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        match self.below(3 + 5 * depth.min(1)) {
            0 => self.pick(CONSTANTS).to_owned(),
            1 => self.pick("I J 1 2").to_owned(),
            2 => self.place(),
            3 => format!("{}({})", self.pick("INT INT ABS SGN SQR SIN EXP ATN"), self.expression(inner)),
            4 => format!("(-{})", self.expression(inner)),
            _ => format!("({}{}{})", self.expression(inner), self.pick("+ - * / + - * / ^"), self.expression(inner)),
        }
    }

    /// A statement that a jump may pass over. It seldom prints, as that would keep its neighbours from making a pair.
    fn passed_over(&mut self) -> String {
        match self.below(4) {
            0 => "PRINT \"N\";".to_owned(),
            _ => format!("LET {}={}", self.place(), self.expression(1)),
        }
    }

    fn statement(&mut self) {
        let (place, value, after) = (self.place(), self.expression(2), self.lines.len() * 10 + 30);
        let lines = match self.below(7) {
            0 => vec![format!("IF {place}{}{value} THEN {after}", self.pick("= <> < <= > >=")), self.passed_over()],
            1 => {
                let index = self.pick("I J J+1 I/2+.75");
                vec![format!("ON {index} GOTO {after},{},{after}", after - 10), self.passed_over()]
            }
            2 => vec![format!("GOTO {after}"), self.passed_over()],
            3 => vec![format!("LET {place}={place}+{value}")],
            _ => vec![format!("LET {place}={value}")],
        };
        self.lines.extend(lines);
        if self.below(3) == 0 {
            self.lines.push(format!("PRINT {place};{place}*65536-INT({place}*65536)"));
        }
    }

    fn program(mut self) -> String {
        let start = "DIM L(4),T(3,4) / LET A=2 / LET B=.3 / LET C=-5 / FOR I=1 TO 3 / LET L(I)=I / FOR J=1 TO 3 / LET T(I,J)=I-J";
        self.lines.extend(start.split(" / ").chain(["NEXT J", "NEXT I"]).map(str::to_owned));
        for variable in ["I", "J"] {
            let range = RANGES[self.below(RANGES.len())];
            self.lines.push(format!("FOR {variable}={range}"));
        }
        (0..4).for_each(|_| self.statement());
        let end = "NEXT J / NEXT I / PRINT I;J;A;B;C / FOR I=1 TO 3 / PRINT L(I);T(I,1);T(I,2);T(I,3) / NEXT I / END";
        format!("{} / {end}", self.lines.join(" / "))
    }
}

/// A third of the runs are cut short by the step limit, as steps must be counted alike too.
pub fn change_nothing(dialect: &'static dyn Dialect, first_line: &str) {
    let mut finished = 0;
    for seed in 0..PROGRAMS {
        let program = Writer { random: Random::seeded(seed), lines: vec![first_line.to_owned()] }.program();
        let [quick, slow] = [None, Some(Vec::new())].map(|lines| {
            let mut script = Script::new(dialect).with(|options| {
                options.limits.steps = if seed % 3 == 0 { 10 + seed % 50 } else { 1000 };
                if let Some(machine_infinity) = INFINITIES[seed as usize % INFINITIES.len()] {
                    let machine_infinitesimal = machine_infinity.recip();
                    options.profile = Profile { machine_infinity, machine_infinitesimal, ..dialect.profile() };
                }
            });
            script.lines = lines;
            script.run(&program)
        });
        assert_eq!(quick, slow, "{program}");
        finished += u64::from(!quick.ends_with(']') && !quick.starts_with("refused"));
    }
    assert!(finished > PROGRAMS / 8, "only {finished} programs came to their end");
}

/// The calls from one shortcut to the next must return now and then, however a program goes.
pub fn keep_the_stack_short(dialect: &'static dyn Dialect) {
    let straight = " / LET A=A+1".repeat(900);
    let programs = [
        format!("LET A=0 / FOR I=1 TO 20{straight} / NEXT I / PRINT A-17993 / END"),
        "LET A=0 / FOR I=1 TO 30000 / LET A=A+1 / NEXT I / PRINT A-29993 / END".to_owned(),
        "LET A=0 / GOSUB 60 / IF A<30000 THEN 20 / PRINT A-29993 / GOTO 80 / LET A=A+1 / RETURN / END".to_owned(),
    ];
    let run_all = move || programs.map(|program| Script::new(dialect).run(&program));
    let printed = std::thread::Builder::new().stack_size(256 << 10).spawn(run_all).unwrap().join().unwrap();
    assert!(printed.iter().all(|text| text.starts_with('7')), "{printed:?}");
}
