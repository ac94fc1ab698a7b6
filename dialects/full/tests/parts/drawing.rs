//! Colours, and figures at the edge of what shows.

use crate::{check, script};
use basic_engine::plot::Primitive;
use std::collections::BTreeSet;

/// Red, green and blue of each colour from 0 to 255, as they reach the plotter.
fn mixes(before: &str) -> Vec<[u8; 3]> {
    let mut script = script();
    script.run(&format!("{before} / FOR I=0 TO 255 / SET POINT COLOR I / GRAPH POINTS: 0,0 / NEXT I / END"));
    let mix = |primitive: &Primitive| if let Primitive::Figure(_, color, _) = primitive { color.mix } else { panic!() };
    script.drawn.iter().map(mix).collect()
}

fn drawn(statements: &str) -> Vec<String> {
    let mut script = script();
    assert_eq!(script.run(&format!("{statements} / END")), "");
    script.drawn.iter().map(Primitive::to_string).collect()
}

#[test]
fn the_first_colours_have_the_hues_of_their_names() {
    let all = mixes("REM");
    assert_eq!(all[..2], [[255; 3], [0; 3]]);
    let hues: Vec<_> = all[2..8].iter().map(|mix| mix.map(|intensity| u8::from(intensity > 127))).collect();
    assert_eq!(hues, [[0, 0, 1], [0, 1, 0], [1, 0, 0], [0, 1, 1], [1, 1, 0], [1, 0, 1]]);
}

#[test]
fn the_other_colours_go_through_every_mix_of_six_intensities_and_neighbours_stand_apart() {
    let all = mixes("REM");
    let fifths = || (0..=255).step_by(51);
    let cube = fifths().flat_map(|red| fifths().flat_map(move |green| fifths().map(move |blue| [red, green, blue])));
    assert_eq!(all[8..8 + 216].iter().copied().collect::<BTreeSet<_>>(), cube.collect());
    assert!(all[8..].windows(2).all(|pair| (0..3).any(|part| pair[0][part].abs_diff(pair[1][part]) > 100)));
}

#[test]
fn a_mix_that_was_set_reaches_the_plotter_and_one_that_was_not_can_be_asked_for() {
    assert_eq!(mixes("SET COLOR MIX(3) 1,.2,0")[3], [255, 51, 0]);
    check(&[("ASK COLOR MIX(0) R,G,B / PRINT R;G;B / END", "1 1 1")]);
}

#[test]
fn an_area_with_no_extent_shows_only_if_it_is_wholly_within_the_edges() {
    assert_eq!(drawn("GRAPH AREA: .5,.5; .5,.5; .5,.5"), ["area color 1: 0.5,0.5"]);
    assert_eq!(drawn("GRAPH AREA: 1,.6; 2,.7; 1,.9 / GRAPH AREA: 1,.5; 2,.4; 2,.6"), [""; 0]);
}

#[test]
fn an_area_starts_at_its_least_corner_however_close_the_next() {
    assert_eq!(drawn("GRAPH AREA: .3,.1; .4,.4; .2,.4"), ["area color 1: 0.2,0.4; 0.3,0.1; 0.4,0.4"]);
}

#[test]
fn a_point_on_an_edge_shows_in_spite_of_rounding() {
    // In doubles, .3 + (.9 - .3) is more than .9.
    assert_eq!(drawn("SET VIEWPORT .3,.9,.3,.9 / GRAPH POINTS: 1,1"), ["points style 3 color 1: 0.9,0.9"]);
}

#[test]
fn there_are_no_pixels() {
    let program = "DIM P(1,2) / ASK PIXEL SIZE W,H / ASK PIXEL ARRAY(0,0) P / PRINT W;H;P(1,2) / END";
    check(&[(program, "0 0 -1")]);
}

#[test]
fn get_leaves_a_point_as_it_is_under_a_transform_that_cannot_be_undone() {
    let program = "PICTURE P / GET POINT: X,Y / PRINT X;Y / END PICTURE / DRAW P WITH SCALE(0,2) / END";
    assert_eq!(script().typing(&[".5,.25"]).run(program), ".5 .25");
}

#[test]
fn a_list_of_points_has_at_least_one() {
    let program = "DIM M(3,2) / MAT LOCATE POINT: M(?,) / PRINT SIZE(M) / END";
    assert_eq!(script().typing(&["", "1,1", ""]).run(program), "[8102] 2");
}
