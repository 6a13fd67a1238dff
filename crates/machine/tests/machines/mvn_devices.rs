use std::sync::Arc;

use mvd_machine::{Disk, DiskContent, DiskMode, MVN_ASSEMBLY, Place, Simulator};

use super::*;

const ECHO: &str = "GD /300|PD /100|";

fn disk(unit: u8, bytes: &[u8], mode: DiskMode, simulator: Simulator) -> Disk {
    let mut disk = Disk::new(unit, "f", DiskContent::Bytes(Arc::new(bytes.into())));
    (disk.mode, disk.simulator) = (mode, simulator);
    disk
}

/// What the run says up to each stop, and then what the first disk holds.
fn with_disks(program: &str, disks: &[Disk]) -> String {
    let mut options = Options::default();
    (options.disks, options.warns) = (disks.to_vec(), true);
    let mut machine = load_with(&MVN_ASSEMBLY, &format!("{program}HM =0").replace('|', "\n"), &options);
    let mut said = vec![finish(machine.as_mut(), "")];
    while machine.suspicion().is_some() {
        said.push(finish(machine.as_mut(), ""));
    }
    if let Some(DiskContent::Bytes(bytes)) = machine.disks().first().map(|disk| &disk.content) {
        said.push(format!("[{}]", bytes.escape_ascii()));
    }
    said.join(" ").trim().to_owned()
}

#[test]
fn each_simulator_ends_a_file_its_own_way() {
    let read = |simulator| with_disks(&ECHO.repeat(3), &[disk(0, b"ABC", DiskMode::Read, simulator)]);
    assert_eq!(read(Simulator::Java), r"AB C\xff \xff\xff [ABC]");
    assert_eq!(read(Simulator::Python), r"AB at 4: mvn-odd-byte-lost(f) \x00\x00 \x00\x00 [ABC]");
}

#[test]
fn the_mode_says_whether_a_write_appends_or_replaces() {
    let write = |before: &str, mode, simulator| {
        with_disks(&format!("{before}LV /41|PD /300|PD /300|"), &[disk(0, b"ol", mode, simulator)])
    };
    assert_eq!(write("", DiskMode::Write, Simulator::Java), r"[ol\x00A\x00A]");
    assert_eq!(write("", DiskMode::Write, Simulator::Python), r"[\x00A\x00A]");
    assert_eq!(write("", DiskMode::ByFirstUse, Simulator::Python), r"[\x00A\x00A]");
    assert_eq!(write(ECHO, DiskMode::ByFirstUse, Simulator::Python), r"ol [ol\x00A\x00A]");
    assert_eq!(write("", DiskMode::Read, Simulator::Java), "at 2: mvn-disk-is-for-reading(/300, f) [ol]");
    assert_eq!(write(ECHO, DiskMode::Write, Simulator::Java), "at 0: mvn-disk-is-for-writing(/300, f) [ol]");
    assert_eq!(
        with_disks(ECHO, &[Disk::new(0, "f", DiskContent::Missing)]),
        "at 0: mvn-disk-file-missing(/300, f)"
    );
}

#[test]
fn a_disk_that_grows_without_end_is_a_fault() {
    let nearly_full = disk(0, &vec![b'a'; Disk::MAX_BYTES - 2], DiskMode::Both, Simulator::Java);
    assert!(with_disks("A PD /300|JP A|", &[nearly_full]).starts_with("at 0: mvn-disk-full(/300, f, 16)"));
}

#[test]
fn a_reader_sees_another_units_writing_once_it_reads_the_file_anew() {
    let disks =
        [disk(0, b"", DiskMode::Read, Simulator::Python), disk(1, b"", DiskMode::Write, Simulator::Python)];
    let program = format!("LV /41|PD /301|{ECHO}LV =1|JP S|K /300|S OS /10D|{ECHO}");
    assert_eq!(with_disks(&program, &disks), r"\x00\x00 \x00A [\x00A]");
}

/// AC after `OS operand`, with these arguments before it.
fn served(ac: u16, arguments: &str, operand: &str) -> String {
    run(&MVN_ASSEMBLY, &format!("LV ={ac}|JP S|{arguments}S OS /{operand}|PD =1|HM =0"), "")
}

#[test]
fn the_services_do_what_the_python_simulators_do() {
    assert_eq!(served(4, "", "0EE"), "ER:END 4");
    assert_eq!(served(0, "K =1|", "101"), "-2");
    assert_eq!([1, 2, 3].map(|ac| served(ac, "K =12|K =10|", "201")), ["8", "14", "6"]);
    assert_eq!(served(0, "", "057"), "4092");
    assert_eq!(served(3, "K =9|", "157"), "9");
    assert_eq!(served(0, "", "157"), "at 4: mvn-service-arguments(/157, 0, 0, /057)");
    assert_eq!(run(&MVN_ASSEMBLY, "LV J|OS /EF|PD =1|HM =0|J LV =6|HM =0", ""), "6");
}

#[test]
fn a_stack_pointer_of_zero_is_respected_once_it_is_stored() {
    assert_eq!(run(&MVN_ASSEMBLY, "LV =0|LV =0|MM /FFE|OS /57|PD =1|HM =0", ""), "0");
    let mut machine = load(&MVN_ASSEMBLY, "OS /57|PD =1|HM =0");
    machine.write(Place::Cell(0xFFE), "0x0").unwrap();
    assert_eq!(finish(machine.as_mut(), ""), "0");
}

#[test]
fn the_rest_of_a_line_can_be_dropped() {
    let program = "GD /0|PD /100|LV =0|JP S|K /0|S OS /10D|GD /0|PD /100|HM =0";
    assert_eq!(run(&MVN_ASSEMBLY, program, "abcd\nef"), "ab ef");
    assert_eq!(run(&MVN_ASSEMBLY, program, "a\nef"), r"a\n ef");
}

#[test]
fn an_unknown_service_warns_once_and_only_when_asked_to() {
    let program = "LV =2|A OS /AB|SB B|JZ E|JP A|B K =1|E OS =0|";
    assert_eq!(with_disks(program, &[]), "at 2: mvn-unknown-service(/0AB, 2)");
    assert_eq!(run(&MVN_ASSEMBLY, &format!("{program}HM =0"), ""), "");
}
