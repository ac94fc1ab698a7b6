use basic_engine::plot::{Color, Figure, Label, Point, Primitive};

/// The limit on a drawing adds these up, so nothing may come free.
#[test]
fn the_size_of_a_primitive_grows_with_its_points_or_its_text() {
    let (color, at) = (Color { index: 1, mix: [0; 3] }, Point { x: 0.0, y: 0.0 });
    let label = Label { text: "FOUR".to_owned(), at, height: None, angle: None, justification: None };
    let all = [Primitive::Clear, Primitive::Figure(Figure::Area, color, vec![at; 3]), Primitive::Label(color, label)];
    assert_eq!(all.map(|primitive| primitive.size()), [1, 4, 5]);
}
