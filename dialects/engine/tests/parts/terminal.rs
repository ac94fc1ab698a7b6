use crate::profile::usual;
use basic_engine::terminal::Terminal;
use basic_engine::{Host, HostError, Output, Report};

/// Keeps each piece of output apart, and marks those that are numbers.
#[derive(Default)]
struct Pieces(Vec<String>);

impl Host for Pieces {
    fn write(&mut self, output: Output<'_>) -> Result<(), HostError> {
        self.0.push(format!("{}{}", if matches!(output, Output::Number { .. }) { "#" } else { "" }, output.text()));
        Ok(())
    }

    fn read_reply(&mut self) -> Result<String, HostError> {
        Ok("ABC\x04".to_owned())
    }

    fn report(&mut self, _: Report) -> Result<(), HostError> {
        Ok(())
    }

    fn seed(&mut self) -> u64 {
        0
    }
}

#[test]
fn a_number_is_split_only_if_no_line_can_hold_it() {
    let line = "1".repeat(usual().margin);
    for (rest, expected) in [("", vec![format!("#{line}")]), ("22", [&line, "\n", "22"].map(str::to_owned).into())] {
        let mut pieces = Pieces::default();
        Terminal::new(&mut pieces, &usual()).number(&format!("{line}{rest}"), 1.0).unwrap();
        assert_eq!(pieces.0, expected);
    }
}

#[test]
fn a_reply_that_ends_with_control_d_leaves_the_line_after_its_last_character() {
    let mut pieces = Pieces::default();
    let mut terminal = Terminal::new(&mut pieces, &usual());
    terminal.text("NAME:").unwrap();
    terminal.ask("? ").unwrap();
    assert_eq!(terminal.filled(), "NAME:? ABC".len());
}
