use super::*;

fn add(roster: &mut Roster, parent: TaskNumber) -> TaskNumber {
    let task = Task { parent: Some(parent), memory: 10..20, time: 1, port: CONSOLE, awaited: None };
    roster.add(task, String::new()).unwrap()
}

#[test]
fn a_task_that_takes_over_a_number_has_lent_nothing() {
    let mut roster = Roster::default();
    let parent = add(&mut roster, FIRST_TASK);
    let (_child, _sibling) = (add(&mut roster, parent), add(&mut roster, FIRST_TASK));
    roster.remove(parent);
    assert!(roster.has_lent(10..20));
    roster.current = add(&mut roster, FIRST_TASK);
    assert_eq!(roster.current, parent);
    assert!(!roster.has_lent(10..20));
}

#[test]
fn the_lock_ends_only_with_the_task_that_has_it() {
    let mut roster = Roster::default();
    let (holder, other) = (add(&mut roster, FIRST_TASK), add(&mut roster, FIRST_TASK));
    (roster.current, roster.is_locked) = (holder, true);
    roster.remove(other);
    assert!(roster.has_lock());
    roster.remove(holder);
    assert!(!roster.has_lock());
}
