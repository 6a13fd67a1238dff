//! MVN modules against the same program written whole, and disks under time travel.

use std::sync::Arc;

use mvd_debugger::{Debugger, Motion, SourceLines};
use mvd_machine::{Disk, DiskContent, DiskMode, Io, MVN, MVN_ASSEMBLY, Options, Simulator};
use mvd_source::file_heading;

use crate::load;
use crate::runner::for_all;

#[test]
fn linked_modules_are_the_program_assembled_whole() {
    for_all(200, |dice| {
        let count = dice.between(2, 30) as usize;
        let base = 2 * dice.below(0x400);
        // Each line has a label, and may name another.
        let lines: Vec<_> = (0..count)
            .map(|line| match dice.below(5) {
                0 => (format!("L{line} $ ={}", dice.between(1, 3)), None),
                1 => (format!("L{line} LV /{:X}", dice.below(0x1000)), None),
                _ => {
                    let mnemonic = dice.pick(&["K", "LV", "LD", "MM", "JP", "JZ", "SC", "RS", "HM"]);
                    let target = dice.below(count);
                    (format!("L{line} {mnemonic} L{target}"), Some(target))
                }
            })
            .collect();
        let starts: Vec<_> = (0..count).filter(|&line| line == 0 || dice.one_in(5)).chain([count]).collect();
        let mut modules = String::new();
        for own in starts.windows(2).map(|pair| pair[0]..pair[1]) {
            let is_for_mlr = dice.one_in(2);
            let declare = |mark, line| {
                if is_for_mlr { format!("L{line} {mark}\n") } else { format!("{mark} L{line}\n") }
            };
            let imports =
                lines[own.clone()].iter().filter_map(|(_, target)| target.filter(|it| !own.contains(it)));
            modules += &format!("{}\n& /0\n", file_heading(&own.start.to_string()));
            modules.extend(
                imports.map(|line| declare('<', line)).chain(own.clone().map(|line| declare('>', line))),
            );
            modules.extend(lines[own].iter().map(|(text, _)| format!("{text}\n")));
        }
        let whole =
            format!("@ ={base}\n{}", lines.iter().map(|(text, _)| format!("{text}\n")).collect::<String>());
        let mut options = Options::default();
        options.base = Some(base);
        let [linked, whole] = [&modules, &whole].map(|text| load(&MVN_ASSEMBLY, text, &options));
        assert_eq!(format!("{linked:?}"), format!("{whole:?}"), "{modules}");

        // What `build` writes runs as its source does.
        for source in [linked, whole] {
            let built = load(&MVN, &source.object_code().unwrap(), &Options::default());
            let [first, second] = [source, built]
                .map(|mut machine| (crate::run(machine.as_mut(), &[], 300).0, format!("{machine:?}")));
            assert!(first == second, "{modules}");
        }
    });
}

#[test]
fn going_back_undoes_what_was_written_to_a_disk() {
    let writes = std::cell::Cell::new(0);
    for_all(60, |dice| {
        let mut options = Options::default();
        options.warns = true;
        let content = DiskContent::Bytes(Arc::new(dice.several(0, 9, || dice.below(256) as u8)));
        for (unit, mode) in (0..).zip([DiskMode::Read, DiskMode::Write, DiskMode::Both, DiskMode::ByFirstUse])
        {
            let mut disk = Disk::new(unit, dice.pick(&["a", "b"]), content.clone());
            disk.mode = mode;
            disk.simulator = dice.pick(&[Simulator::Java, Simulator::Python]);
            options.disks.push(disk);
        }
        let reopen = "OS /AB\nLV =1\nJP {n}\nK /300\n{n} OS /10D";
        let choices = ["GD /300", "PD /301", "GD /302", "PD /302", "GD /303", "PD /303", "AD A", reopen];
        let body: Vec<_> =
            (0..8).map(|line| dice.pick(&choices).replace("{n}", &format!("S{line}"))).collect();
        let text = format!("A AD A\n{}\nJP A", body.join("\n"));
        let start = load(&MVN_ASSEMBLY, &text, &options);
        let mut debugger = Debugger::new(start.duplicate(), SourceLines::default());
        for step in dice.several(6, 6, || dice.below(12_000) as u64) {
            debugger.perform(Motion::Seek(step));
            let mut fresh = start.duplicate();
            for _ in 0..step {
                fresh.step(&mut Io::closed(&[])).unwrap();
            }
            assert!(format!("{:?}", debugger.machine()) == format!("{fresh:?}"), "step {step} of\n{text}");
            writes.update(|count| count + usize::from(fresh.disks().iter().any(|disk| disk.is_written)));
        }
        assert!(start.disks().iter().all(|disk| disk.content == content));
    });
    assert!(writes.get() > 200);
}
