//! Links, which open a program at a step of its run, or an exercise.

mod content;
mod exercise;
mod fragment;
mod machine;
#[cfg(test)]
mod tests;

use mvd_source::{Message, message};

use crate::workbench::debugging::route::Route;
pub use content::Link;
pub use exercise::{address_of_exercise, parse_exercise};
pub use fragment::{Mode, is_meant_as_one};
use fragment::{pack, too_large, unpack};

const VERSION: u32 = 1;
/// Some seconds of running.
const LAST_STEP: u64 = 1_000_000_000;

/// The address of a site as the user has typed it, ready to take a fragment.
pub fn site(typed: &str) -> Result<String, Message> {
    let site = typed.trim().split('#').next().unwrap_or_default();
    let rest = site.strip_prefix("https://").or(site.strip_prefix("http://"));
    let is_good = rest.is_some_and(|rest| !rest.is_empty() && !rest.contains(char::is_whitespace));
    is_good.then(|| site.to_owned()).ok_or(message!("not-a-site"))
}

impl Link {
    pub fn address(&self, site: &str, mode: Mode) -> Result<String, Message> {
        self.check()?;
        pack(self, VERSION, site, mode)
    }

    pub fn parse(address: &str) -> Result<(Self, Mode), Message> {
        let (link, mode): (Self, _) = unpack(address, VERSION)?;
        link.check()?;
        Ok((link, mode))
    }

    fn check(&self) -> Result<(), Message> {
        if self.has_too_many_parts() {
            return Err(too_large());
        }
        for Route { step, changes, .. } in self.pins.pins().iter().map(|pin| &pin.route).chain([&self.route])
        {
            if *step > LAST_STEP {
                return Err(message!("link-step-too-far", step = *step, limit = LAST_STEP));
            }
            if !changes.iter().map(|change| change.step).chain([*step]).is_sorted() {
                return Err(message!("link-damaged"));
            }
        }
        Ok(())
    }
}
