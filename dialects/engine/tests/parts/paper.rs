use basic_engine::paper::Paper;
use basic_engine::{Host, HostError, Output};

#[test]
fn its_room_is_counted_in_characters_and_what_does_not_fit_is_left_out() {
    let mut contents = Vec::new();
    let mut paper = Paper { contents: &mut contents, room: 3 };
    paper.write(Output::Text("éé")).unwrap();
    assert_eq!(paper.write(Output::Text("AB")), Err(HostError::OutputLimit));
    paper.write(Output::EndLine).unwrap();
    assert_eq!(contents, "éé\n".as_bytes());
}

#[test]
fn it_gives_no_reply() {
    assert_eq!(Paper { contents: &mut Vec::new(), room: 0 }.read_reply(), Err(HostError::NoReply));
}
