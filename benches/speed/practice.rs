//! How long a student waits for a new exercise, and for the check of a translation.

use std::time::Duration;

use mvd_studio::bench::HeadlessWindow;

use crate::{program, time};

const EXERCISES_PER_LEVEL: usize = 10;

pub fn measure() {
    let mut window = HeadlessWindow::open(&program("primos.obj"));
    window.frame();
    let mut starts = Vec::new();
    let mut checks = Vec::new();
    for topic in 0..HeadlessWindow::TOPICS {
        for level in (0..3).cycle().take(3 * EXERCISES_PER_LEVEL) {
            starts.push(time(|| window.start_exercise(topic, level)));
            let Some(right) = window.right_translation() else { continue };
            // The slowest checks are of code that never ends, and of right code, which is run on every input.
            for text in ["START\nL1 JMP L1", &right] {
                checks.push(time(|| window.check_translation(text)));
            }
        }
    }
    report("a new exercise", starts);
    report("the check of a translation", checks);
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    let count = times.len();
    println!(
        "practice, {what}: {:.1?} (median), {:.1?} (slowest of {count})",
        times[count / 2],
        times[count - 1]
    );
}
