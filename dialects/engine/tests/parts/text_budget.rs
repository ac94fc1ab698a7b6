use basic_engine::Text;
use basic_engine::limits::TextBudget;
use basic_engine::text::is_longer;

/// Whether a run that has made the strings, and still holds them, has too many.
fn is_exceeded(held: &[Text]) -> bool {
    let mut budget = TextBudget::default();
    held.iter().for_each(|text| budget.spend(text));
    budget.is_exceeded(|| held.iter())
}

fn quarter() -> Text {
    "X".repeat(TextBudget::MOST_BYTES / 4).into()
}

#[test]
fn strings_may_fill_the_budget_but_not_pass_it() {
    let mut held: Vec<_> = (0..4).map(|_| quarter()).collect();
    assert!(!is_exceeded(&held));
    held.push("X".into());
    assert!(is_exceeded(&held));
}

#[test]
fn a_string_that_many_variables_hold_counts_once() {
    assert!(!is_exceeded(&vec![quarter(); 8]));
}

#[test]
fn strings_are_not_counted_until_many_have_been_made() {
    let mut budget = TextBudget::default();
    budget.spend("X");
    let mut was_counted = false;
    budget.is_exceeded(|| {
        was_counted = true;
        std::iter::empty()
    });
    assert!(!was_counted);
}

#[test]
fn a_string_grows_in_place_unless_it_has_copies() {
    let (mut text, mut budget) = (Text::from(String::with_capacity(8)), TextBudget::default());
    let place = text.as_ptr();
    budget.append(&mut text, "AB");
    assert_eq!(text.as_ptr(), place);
    let copy = text.clone();
    budget.append(&mut text, "C");
    assert_eq!((&*text, &*copy), ("ABC", "AB"));
}

/// Whether the budget looks at the strings, after a character has been added to each of so many that hold `text`.
fn counts_after_adding_to(text: &Text, copies: usize) -> bool {
    let (mut budget, mut was_counted) = (TextBudget::default(), false);
    vec![text.clone(); copies].iter_mut().for_each(|copy| budget.append(copy, "X"));
    budget.is_exceeded(|| {
        was_counted = true;
        std::iter::empty()
    });
    was_counted
}

#[test]
fn adding_to_a_copy_spends_all_of_it() {
    let text = Text::from("X".repeat(TextBudget::MOST_BYTES / 32));
    assert!(!counts_after_adding_to(&text, 3));
    assert!(counts_after_adding_to(&text, 4));
}

#[test]
fn adding_in_place_spends_only_what_is_added() {
    let (mut text, mut budget) = (quarter(), TextBudget::default());
    budget.append(&mut text, "X");
    let held = [quarter(), quarter(), quarter(), text];
    assert!(!budget.is_exceeded(|| held.iter()));
    budget.append(&mut Text::default(), &held[0]);
    assert!(budget.is_exceeded(|| held.iter()));
}

#[test]
fn length_is_in_characters() {
    assert!(!is_longer(&["AB", "C"], 3) && is_longer(&["AB", "CD"], 3));
    assert!(!is_longer(&["ÄÖ", "Ü"], 3) && is_longer(&["ÄÖ", "ÜX"], 3));
}
