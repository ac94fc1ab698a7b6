//! Properties of the parser, of printed numbers and of a run. The random ones are seeded.

use basic_engine::{Dialect, Ending, Host, HostError, Limit, Limits, Options, Output, Profile, Report, Source};
use basic_minimal::Minimal;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[derive(Default)]
struct Recorder {
    printed: String,
    replies: Vec<String>,
}

impl Host for Recorder {
    fn write(&mut self, output: Output<'_>) -> Result<(), HostError> {
        self.printed.push_str(&output.text());
        Ok(())
    }

    fn read_reply(&mut self) -> Result<String, HostError> {
        self.printed.push('\n');
        self.replies.pop().ok_or(HostError::NoReply)
    }

    fn report(&mut self, _: Report) -> Result<(), HostError> {
        Ok(())
    }

    fn seed(&mut self) -> u64 {
        1
    }
}

fn print(expression: &str, profile: Profile) -> String {
    let program = Minimal.compile(&Source::new(&format!("10 PRINT {expression};\n20 END\n")), &Options::new(profile));
    let mut recorder = Recorder::default();
    assert_eq!(program.unwrap().run(&mut recorder), Ending::Normal);
    recorder.printed
}

#[test]
fn the_word_for_infinity_stands_for_no_other_number() {
    let profile = Profile { infinity_text: Some("INF".to_owned()), ..Minimal.profile() };
    assert_eq!(print("1/0;-1/0;7", profile), " INF -INF  7 ");
}

#[test]
fn a_loop_ends_after_as_many_jumps_as_the_limit_allows() {
    for steps in [1, 2, 1000, 25_000] {
        let options = Options { limits: Limits { steps, ..Limits::default() }, ..Options::new(Minimal.profile()) };
        let program = Minimal.compile(&Source::new("10 PRINT\n20 GOTO 10\n30 END\n"), &options).unwrap();
        let mut recorder = Recorder::default();
        assert!(matches!(program.run(&mut recorder), Ending::Limit(Limit::Steps, _)));
        assert!((recorder.printed.len() as u64).abs_diff(steps) <= 1, "{steps}: {}", recorder.printed.len());
    }
}

#[test]
fn direct_mode_passes_over_an_empty_line() {
    let mut recorder = Recorder { replies: vec![" ".to_owned()], ..Recorder::default() };
    let compile = |source: &Source| Minimal.compile(source, &Options::new(Minimal.profile()));
    basic_engine::direct::converse(&compile, &Source::new(""), &Minimal.profile(), &mut recorder).unwrap();
    assert_eq!(recorder.printed, "> \n> \n");
}

const EVERY_STATEMENT: &str = "10 OPTION BASE 1\n20 DIM A(3,4)\n30 DEF FNA(X)=-X^2/(B1+1E3)\n40 FOR I=1 TO 3 STEP .5\n\
    50 LET A(I,2)=FNA(INT(RND*9))\n60 PRINT TAB(I*30);\"X\",A(I,2);\n70 NEXT I\n80 INPUT B$,C(2)\n90 READ D$,E\n\
    100 DATA \"A,B\", 1E5\n110 IF B$<>D$ THEN 130\n120 ON E GO TO 130,140\n130 GOSUB 150\n140 STOP\n150 RETURN\n160 END\n";

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(55), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_program_is_rejected_in_place_or_runs_within_the_margin(
        edits in prop::collection::vec((0..EVERY_STATEMENT.len(), 0..4usize, "[ -_a-cé\n]{0,2}|[0-9]"), 1..3),
        replies in prop::collection::vec("[ \",.+E0-9A-Cé-]{0,8}", 0..4),
    ) {
        let mut text: Vec<char> = EVERY_STATEMENT.chars().collect();
        for (at, length, inserted) in edits {
            text.splice(at.min(text.len())..(at + length).min(text.len()), inserted.chars());
        }
        let source = Source::new(&text.into_iter().collect::<String>());
        let limits = Limits { steps: 1000, ..Limits::default() };
        match Minimal.compile(&source, &Options { limits, allow: Minimal.extensions().to_vec(), ..Options::new(Minimal.profile()) }) {
            Err(faults) => prop_assert!(faults.iter().all(|fault| source.text().get(fault.span.start..fault.span.end).is_some())),
            Ok(program) => {
                let mut recorder = Recorder { replies, ..Recorder::default() };
                program.run(&mut recorder);
                prop_assert!(recorder.printed.lines().all(|line| line.len() <= Minimal.profile().margin));
            }
        }
    }

    #[test]
    fn a_printed_number_reads_back_and_fits_its_width(significand in -10.0..10.0f64, exrad in -40..40i32, width in 6..=15usize) {
        let value = significand * 10f64.powi(exrad);
        let printed = print(&format!("{value:E}"), Profile { significance_width: width, ..Minimal.profile() });
        let read: f64 = printed.trim().parse().unwrap();
        prop_assert!((read - value).abs() <= value.abs() * 0.6 * 10f64.powi(1 - width as i32), "{printed}");
        // 14.4: d + e + 5 characters at most.
        prop_assert!(printed.len() <= width + 2 + 5 && printed.starts_with([' ', '-']) && printed.ends_with(' '), "{printed}");
    }

    #[test]
    fn int_is_the_floor_at_every_magnitude(significand in -2.0..2.0f64, power in -3..60i32) {
        let value = significand * 2f64.powi(power);
        let printed = print(&format!("INT({value:E})"), Profile { significance_width: 17, ..Minimal.profile() });
        prop_assert_eq!(printed.trim().parse::<f64>().unwrap(), value.floor());
    }
}
