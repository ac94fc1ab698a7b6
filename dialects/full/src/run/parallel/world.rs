//! What the sections of a program share: who is ready, who waits for what, and the data between them.

use crate::exceptions::{Checked, Code};
use crate::parallel::{Exchange, Wish};
use crate::tree::{RoutineId, Value};
use basic_engine::LineNumber;
use basic_engine::Text;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::time::Duration;

#[derive(Default)]
pub struct World {
    /// The section that is running.
    pub current: RoutineId,
    /// Each section that has been started and has not ended, with how its last wait ended.
    pub active: HashMap<RoutineId, Outcome>,
    /// Both are in the order of arrival.
    pub ready: Vec<RoutineId>,
    pub waiting: Vec<Waiter>,
    pub shared: HashMap<Text, Vec<Value>>,
    events: HashSet<Text>,
    holds: Vec<Hold>,
    /// How long the sections have slept. Running takes no time.
    slept: Duration,
}

#[derive(Default)]
pub struct Outcome {
    /// The offer that was taken, unless time ran out.
    pub taken: Option<usize>,
    pub values: Vec<Value>,
}

pub struct Offer {
    pub wish: Wish,
    pub values: Vec<Value>,
}

/// Where a statement stands in its section's run.
#[derive(Clone, Copy)]
pub struct Site {
    pub section: RoutineId,
    pub line: LineNumber,
    /// How many invocations are under way.
    pub depth: usize,
    pub protection: Option<usize>,
}

pub struct Waiter {
    pub site: Site,
    offers: Vec<Offer>,
    deadline: Option<Duration>,
}

struct Hold {
    site: Site,
    names: Rc<[Text]>,
}

impl World {
    pub fn start(&mut self, section: RoutineId) -> Checked {
        if self.active.contains_key(&section) {
            return Err(Code::SectionActive);
        }
        self.active.insert(section, Outcome::default());
        self.ready.push(section);
        Ok(())
    }

    pub fn end_current(&mut self) {
        self.active.remove(&self.current);
        self.release(|_| true);
    }

    pub fn outcome(&mut self) -> &mut Outcome {
        self.active.entry(self.current).or_default()
    }

    /// Returns the values of the offer that is taken.
    fn wake(&mut self, waiter: usize, outcome: Outcome) -> Vec<Value> {
        let Waiter { site, mut offers, .. } = self.waiting.remove(waiter);
        let given = outcome.taken.map(|taken| offers.swap_remove(taken).values);
        self.active.insert(site.section, outcome);
        self.ready.push(site.section);
        given.unwrap_or_default()
    }

    /// Wakes the section that has waited longest with such a wish, and swaps values with it.
    fn serve(&mut self, is_met: impl Fn(&Wish) -> bool, values: &mut Vec<Value>) -> bool {
        let offer = |(index, waiter): (usize, &Waiter)| {
            Some((index, waiter.offers.iter().position(|offer| is_met(&offer.wish))?))
        };
        let Some((waiter, taken)) = self.waiting.iter().enumerate().find_map(offer) else { return false };
        *values = self.wake(waiter, Outcome { taken: Some(taken), values: std::mem::take(values) });
        true
    }

    pub fn signal(&mut self, event: &Text) -> Checked {
        let is_awaited = self.serve(|wish| matches!(wish, Wish::Event(awaited) if awaited == event), &mut Vec::new());
        if is_awaited || self.events.insert(event.clone()) { Ok(()) } else { Err(Code::EventSet) }
    }

    /// Completes an offer that needs no wait. It then holds the values that it has received.
    pub fn meet(&mut self, site: Site, Offer { wish, values }: &mut Offer) -> bool {
        match wish {
            Wish::Event(event) => self.events.remove(event),
            Wish::Seize(names) => self.seize(site, names),
            Wish::Exchange(own, port) => {
                let wanted = if *own == Exchange::Send { Exchange::Receive } else { Exchange::Send };
                let matches =
                    |wish: &Wish| matches!(wish, Wish::Exchange(other, at) if *other == wanted && at.name == port.name);
                self.serve(matches, values)
            }
        }
    }

    fn seize(&mut self, site: Site, names: &Rc<[Text]>) -> bool {
        let mut others = self.holds.iter().filter(|hold| hold.site.section != site.section);
        let is_free = !others.any(|hold| hold.names.iter().any(|name| names.contains(name)));
        self.holds.extend(is_free.then(|| Hold { site, names: names.clone() }));
        is_free
    }

    /// Frees what the running section seized in the blocks that it has left.
    pub fn release(&mut self, is_left: impl Fn(Site) -> bool) {
        let (current, held) = (self.current, self.holds.len());
        self.holds.retain(|hold| hold.site.section != current || !is_left(hold.site));
        let mut index = if self.holds.len() == held { usize::MAX } else { 0 };
        while let Some(Waiter { site, offers, .. }) = self.waiting.get(index) {
            let (site, wish) = (*site, offers.first().map(|offer| offer.wish.clone()));
            match wish {
                Some(Wish::Seize(names)) if self.seize(site, &names) => {
                    self.wake(index, Outcome { taken: Some(0), values: Vec::new() });
                }
                _ => index += 1,
            }
        }
    }

    pub fn wait(&mut self, site: Site, offers: Vec<Offer>, patience: Option<Duration>) {
        self.waiting.push(Waiter {
            site,
            offers,
            deadline: patience.map(|patience| self.slept.saturating_add(patience)),
        });
        if patience == Some(Duration::ZERO) {
            self.wake(self.waiting.len() - 1, Outcome::default());
        }
    }

    /// Moves to the earliest deadline, and wakes all that have it. Returns how far that is; None if there is none.
    pub fn advance(&mut self) -> Option<Duration> {
        let earliest = self.waiting.iter().filter_map(|waiter| waiter.deadline).min()?;
        while let Some(due) = self.waiting.iter().position(|waiter| waiter.deadline == Some(earliest)) {
            self.wake(due, Outcome::default());
        }
        Some(earliest - std::mem::replace(&mut self.slept, earliest))
    }
}
