//! The choices that a profile can change, and those that it cannot.

use crate::common::Script;
use crate::{check, script};
use basic_engine::profile::Unassigned;

const UNASSIGNED: &str = "[variable has no value; zero or an empty string supplied]";

#[test]
fn each_kind_of_variable_is_noticed_when_it_has_no_value() {
    for (used, printed) in [("X", " 0"), ("A(3)", " 0"), ("B(1,2)", " 0"), ("S$", "")] {
        let program = format!("LET Y=0 / PRINT Y / PRINT {used} / PRINT \"ON\" / END");
        let run = |choice| script().with(|options| options.profile.unassigned = choice).run(&program);
        assert_eq!(run(Unassigned::Zero), format!("0{printed} ON"));
        assert_eq!(run(Unassigned::Report), format!("0 {UNASSIGNED}{printed} ON"));
        assert_eq!(run(Unassigned::Fatal), "0 [fatal variable has no value]");
    }
}

fn narrow() -> Script {
    script().with(|options| (options.profile.machine_infinity, options.profile.machine_infinitesimal) = (64.0, 0.125))
}

#[test]
fn the_range_holds_both_its_ends() {
    assert_eq!(narrow().run("PRINT 8*8;-8^2;1/8;.5^3;.125 / END"), "64 -64 .125 .125 .125");
}

#[test]
fn a_square_that_leaves_the_range_does_so_at_the_right_end() {
    assert_eq!(narrow().run("PRINT (-9)^2 / END"), "[overflow; machine infinity supplied] 64");
    assert_eq!(narrow().run("PRINT .25^2 / END"), "[underflow; zero supplied] 0");
}

#[test]
fn a_loop_that_counts_by_one_may_leave_the_range() {
    let program = "FOR I=63 TO 64 / IF I<N+64 THEN 50 / LET N=N-1 / IF N<-1 THEN 60 / NEXT I / PRINT I / END";
    assert_eq!(narrow().run(program), "[overflow; machine infinity supplied] 64");
}

#[test]
fn squares_and_cubes_are_products() {
    let program =
        "FOR I=1 TO 200 / LET X=I/7 / IF X^2<>X*X THEN 70 / IF X^3<>X*X*X THEN 70 / NEXT I / PRINT \"ALL\" / END";
    check(&[(program, "ALL")]);
}

#[test]
fn int_is_right_on_both_sides_of_each_power_of_two() {
    let program = "FOR E=1 TO 51 / FOR S=-3 TO 3 STEP .5 / LET W=S*2^E / IF ABS(W)>2^51 THEN 70 / \
                   IF INT(W+.5)<>W THEN 100 / IF INT(W-.5)<>W-1 THEN 100 / NEXT S / NEXT E / PRINT \"ALL\" / END";
    check(&[(program, "ALL")]);
}

#[test]
fn a_half_rounds_upward_in_a_subscript() {
    check(&[("LET A(3)=7 / LET A(0)=8 / PRINT A(2.5);A(-.5);A(3.49) / END", "7 8 7")]);
}

#[test]
fn the_host_chooses_where_the_random_numbers_start() {
    let first = |seed| {
        let mut script = script();
        script.first_seed = seed;
        script.run("PRINT RND / END")
    };
    assert_eq!(first(5), first(5));
    assert_ne!(first(5), first(0));
}

#[test]
fn a_reply_is_held_to_the_character_set() {
    let program = "INPUT A$ / PRINT A$ / END";
    let refused = "[reply is not a list of data; enter it again]";
    assert_eq!(script().typing(&["\"low\"", "UP"]).run(program), format!("{refused} UP"));
    assert_eq!(script().allowing("lower-case").typing(&["\"low\""]).run(program), "low");
}
