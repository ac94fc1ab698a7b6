//! A small dialect after Dartmouth's BASIC of 1964, built on the engine alone. docs/adding-a-dialect.md walks through it.

mod parse;
mod semantics;

use basic_engine::array::{Bounds, Shape};
use basic_engine::host::EPOCH;
use basic_engine::lower::Lowering;
use basic_engine::paper::Paper;
use basic_engine::profile::Unassigned;
use basic_engine::syntax::{Reader, Scanner, Statement};
use basic_engine::{Diagnostic, Dialect, Ending, Executable, Extension, Host, Options, Profile, Source};
use parse::Parser;

struct Dartmouth;

impl Dialect for Dartmouth {
    fn name(&self) -> &'static str {
        "dartmouth"
    }

    fn title(&self) -> &'static str {
        "Dartmouth BASIC"
    }

    fn specification(&self) -> &'static str {
        "the manual of 1964"
    }

    fn evidence(&self) -> &'static [&'static str] {
        &["It is an example, and claims to conform to nothing."]
    }

    fn profile(&self) -> Profile {
        Profile {
            significance_width: 6,
            exrad_width: 2,
            margin: 75,
            zone_width: 15,
            zones: None,
            string_limit: Profile::NO_STRING_LIMIT,
            machine_infinity: 5.78960e76,
            machine_infinitesimal: 4.31809e-78,
            infinity_text: None,
            unassigned: Unassigned::Zero,
        }
    }

    fn extensions(&self) -> &'static [Extension] {
        &[]
    }

    fn compile(&self, source: &Source, options: &Options) -> Result<Box<dyn Executable>, Vec<Diagnostic>> {
        let mut code = Lowering::new(semantics::Numbers(options.profile.clone()), options.limits);
        ('A'..='Z').for_each(|letter| code.declare_array(&letter.to_string(), Shape::new(Bounds::new(0, 10), None)));
        // The engine takes it that loops nest, so that rule is the dialect's to check.
        let mut open_loops = Vec::new();
        for line in source.lines() {
            let mut parser = Parser(Scanner::packed(line));
            let number = parser.line_number().map_err(|fault| vec![fault])?.number;
            code.start_line(number);
            let Some(statement) = parser.statement().map_err(|fault| vec![fault.on(Some(number))])? else { continue };
            match &statement {
                Statement::For(head) => {
                    open_loops.push((head.variable.text.clone(), parser.lacks("a NEXT").on(Some(number))))
                }
                Statement::Next(name) if open_loops.pop().is_none_or(|(open, _)| open != name.text) => {
                    return Err(vec![Diagnostic::new(name.span, "2", "this NEXT has no FOR").on(Some(number))]);
                }
                _ => {}
            }
            code.statement(&statement);
        }
        open_loops.pop().map_or_else(|| Ok(Box::new(code.finish()) as _), |(_, fault)| Err(vec![fault]))
    }
}

fn run(program: &str) -> Result<(String, Ending), Vec<Diagnostic>> {
    let (mut printed, options) = (Vec::new(), Options::new(Dartmouth.profile()));
    let ending =
        Dartmouth.compile(&Source::new(program), &options)?.run(&mut Paper { contents: &mut printed, room: 999 });
    Ok((String::from_utf8_lossy(&printed).replace("\r\n", "\n"), ending))
}

#[test]
fn it_has_loops_lists_subroutines_and_data() {
    let program = "10 FORI=1TO3\n20 READ A(I)\n30 GO SUB 70\n40 NEXT I\n50 PRINT \"SUM\", S, INT(-S/4)\n60 READ X\n\
        70 IF A(I)<0 THEN 90\n80 LET S=S+SQR(A(I))\n90 RETURN\n95 DATA 9, -1, 16";
    let (printed, ending) = run(program).unwrap();
    assert_eq!(printed, format!("{:15}{:15}-1 \n", "SUM", " 7"));
    assert_eq!(ending.complaint().unwrap(), "fatal exception in line 60: out of data (clause 2)");
}

#[test]
fn it_refuses_loops_that_do_not_nest() {
    let lines =
        ["10 FOR I=1 TO 2\n20 END", "10 FOR I=1 TO 2\n20 NEXT J"].map(|program| run(program).unwrap_err()[0].line);
    assert_eq!(lines, [Some(10), Some(20)]);
}

/// It leaves these to the engine, as a new dialect would.
#[test]
fn by_default_a_dialect_is_as_plain_as_minimal_basic() {
    assert!(Dartmouth.requires_end() && !Dartmouth.has_own_prompts() && !Dartmouth.may_print_small_e());
    let (printed, Ending::Fatal(report)) = run("10 RETURN").unwrap() else { panic!("it ran on") };
    assert_eq!((printed.as_str(), Dartmouth.announce(&report)), ("", None));
    assert!(["IF", "PRINT", "SQR"].iter().all(|word| Dartmouth.is_keyword(word)));
    assert!(!["A", "B1", "C$", "FNA"].iter().any(|name| Dartmouth.is_keyword(name)));
}

#[test]
fn a_host_with_only_a_terminal_gives_every_run_the_same_start_and_lets_it_finish() {
    let mut paper = Paper { contents: &mut Vec::new(), room: 0 };
    assert_eq!((paper.first_seed(), paper.now()), (0, EPOCH));
    assert!(!paper.follows_lines() && !paper.must_stop() && !paper.is_out_of_time());
}
