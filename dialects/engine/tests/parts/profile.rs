use basic_engine::Profile;
use basic_engine::profile::Unassigned;

pub fn usual() -> Profile {
    Profile {
        significance_width: 6,
        exrad_width: 3,
        margin: 20,
        zone_width: 8,
        zones: None,
        string_limit: 18,
        machine_infinity: 1e300,
        machine_infinitesimal: 1e-300,
        infinity_text: None,
        unassigned: Unassigned::Zero,
    }
}

/// The choice takes each of `valid`, and is blamed for each of `invalid`.
#[track_caller]
fn bounded<T: Copy>(key: &str, choice: impl Fn(&mut Profile) -> &mut T, valid: &[T], invalid: &[T]) {
    let blamed = |value: &T| {
        let mut profile = usual();
        *choice(&mut profile) = *value;
        profile.validate().err().map(|error| error.key)
    };
    assert!(valid.iter().all(|value| blamed(value).is_none()), "{key}");
    assert!(invalid.iter().all(|value| blamed(value) == Some(key)), "{key}");
}

#[test]
fn each_choice_is_held_to_its_range() {
    bounded("significance_width", |profile| &mut profile.significance_width, &[1, 17], &[0, 18]);
    bounded("exrad_width", |profile| &mut profile.exrad_width, &[1, 9], &[0, 10]);
    bounded("margin", |profile| &mut profile.margin, &[8, 10_000], &[0, 10_001]);
    bounded("zone_width", |profile| &mut profile.zone_width, &[1, 20], &[0, 21]);
    bounded("zones", |profile| &mut profile.zones, &[Some(1), Some(3)], &[Some(0), Some(4)]);
    bounded("string_limit", |profile| &mut profile.string_limit, &[0, 1_000_000], &[1_000_001]);
    bounded("machine_infinity", |profile| &mut profile.machine_infinity, &[2.0], &[1.5, f64::INFINITY, f64::NAN]);
    bounded("machine_infinitesimal", |profile| &mut profile.machine_infinitesimal, &[0.5], &[-0.5, 0.0, 1.0, 2.0]);
}

#[test]
fn both_ends_of_the_range_can_be_printed_in_the_exrad_width() {
    for (exrad_width, exrad) in [(1, 9), (2, 99), (3, 300)] {
        let profile = Profile { exrad_width, ..usual() };
        assert!(format!("{:e}", profile.largest()).ends_with(&format!("e{exrad}")));
        assert!(format!("{:e}", profile.smallest()).ends_with(&format!("e-{exrad}")));
    }
}
