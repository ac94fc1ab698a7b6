//! The machine takes no shortcut for a host that follows the lines. So a program must do the same for both kinds of host.

use super::Script;
use basic_engine::random::Random;
use basic_engine::{Dialect, Profile};

const PROGRAMS: u64 = 1500;
const VARIABLES: &[&str] = &["A", "B", "C"];
const SUBSCRIPTS: &[&str] = &["I", "J", "1", "2", "3", "I+1", "J/2", "1.5", "2.4999999", "I-.5", "A"];
/// Among them the edges of 16 bits, of a variable's digits and of the range.
const CONSTANTS: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "4",
    "7",
    ".5",
    ".1",
    "2.5",
    "1024",
    "32767",
    "32768",
    "65536.25",
    "999999999999999",
    "1E19",
    "1E-19",
    "3E37",
    "3E-37",
    "1E75",
    "1E-75",
];

struct Writer {
    random: Random,
    lines: Vec<String>,
}

impl Writer {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.bits() as usize % choices.len()]
    }

    fn place(&mut self) -> String {
        match self.random.bits() % 6 {
            0 => format!("L({})", self.pick(SUBSCRIPTS)),
            1 => format!("T({},{})", self.pick(SUBSCRIPTS), self.pick(SUBSCRIPTS)),
            _ => self.pick(VARIABLES).to_owned(),
        }
    }

    fn expression(&mut self, depth: u64) -> String {
        let inner = depth.saturating_sub(1);
        match self.random.bits() % (3 + 5 * depth.min(1)) {
            0 => self.pick(CONSTANTS).to_owned(),
            1 => self.pick(&["I", "J", "1", "2"]).to_owned(),
            2 => self.place(),
            3 => {
                format!("{}({})", self.pick(&["INT", "ABS", "SGN", "SQR", "SIN", "EXP", "ATN"]), self.expression(inner))
            }
            4 => format!("(-{})", self.expression(inner)),
            _ => {
                let operator = self.pick(&["+", "-", "*", "/", "+", "-", "*", "/", "^"]);
                format!("({}{operator}{})", self.expression(inner), self.expression(inner))
            }
        }
    }

    fn statement(&mut self) {
        let (place, value, after) = (self.place(), self.expression(2), self.lines.len() * 10 + 30);
        match self.random.bits() % 6 {
            0 => {
                let test = format!("{place}{}{value}", self.pick(&["=", "<>", "<", "<=", ">", ">="]));
                self.lines.extend([format!("IF {test} THEN {after}"), "PRINT \"N\";".to_owned()]);
            }
            1 => {
                let index = self.pick(&["I", "J", "J+1", "I/2+.75"]);
                self.lines
                    .extend([format!("ON {index} GOTO {after},{},{after}", after - 10), "PRINT \"O\";".to_owned()]);
            }
            2 => self.lines.push(format!("LET {place}={place}+{value}")),
            _ => self.lines.push(format!("LET {place}={value}")),
        }
        self.lines.push(format!("PRINT {place};{place}*65536-INT({place}*65536)"));
    }

    fn program(mut self) -> String {
        let start = "DIM L(4),T(3,4) / LET A=2 / LET B=.3 / LET C=-5 / FOR I=1 TO 3 / LET L(I)=I / FOR J=1 TO 3 / LET T(I,J)=I-J";
        self.lines.extend(start.split(" / ").chain(["NEXT J", "NEXT I"]).map(str::to_owned));
        for variable in ["I", "J"] {
            let range = self.pick(&[
                "1 TO 2",
                "1 TO 3 STEP 2",
                "3 TO 1 STEP -1",
                "1 TO 2 STEP .5",
                "1 TO 2.5",
                "2 TO 2",
                "3 TO 2",
            ]);
            self.lines.push(format!("FOR {variable}={range}"));
        }
        (0..3).for_each(|_| self.statement());
        self.lines.join(" / ") + " / NEXT J / NEXT I / PRINT I;J / END"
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
                if seed % 2 == 0 {
                    options.profile =
                        Profile { machine_infinity: 1e38, machine_infinitesimal: 1e-38, ..dialect.profile() };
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
