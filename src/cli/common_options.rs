//! The flags that every command takes, and `mvd-studio` too: how to read and build a program.

use std::path::PathBuf;

use clap::Args;
use mvd_compiler::Style;
use mvd_machine::{Board, CallStyle, FramePointer, IoStyle};

use super::values::{Address, address, disk, memory_size, one_of};
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Options, parse_base};

#[derive(Debug, Args)]
pub struct CommonOptions {
    #[arg(long = "as", global = true, value_name = "KIND", value_parser = one_of(Kind::ALL.iter().map(|&kind| (kind.id, kind))))]
    kind: Option<Kind>,
    #[arg(long, global = true, value_name = "pt|en", value_parser = one_of(Locale::TAGS))]
    pub lang: Option<Locale>,
    #[arg(long, global = true, value_name = "handout|course", value_parser = one_of([("handout", Style::Handout), ("course", Style::Course)]))]
    style: Option<Style>,
    #[arg(long, global = true)]
    comments: bool,
    #[arg(long, global = true, value_name = "N", value_parser = memory_size())]
    data_size: Option<usize>,
    #[arg(long, global = true, value_name = "N", value_parser = memory_size())]
    code_size: Option<usize>,
    #[arg(long = "fp", global = true, value_name = "0..6", value_parser = clap::value_parser!(u8).range(0..7))]
    frame_pointer: Option<u8>,
    #[arg(long, global = true, value_name = "stack|memory", value_parser = one_of([("stack", CallStyle::Stack), ("memory", CallStyle::Memory)]))]
    calls: Option<CallStyle>,
    #[arg(long, global = true, value_name = "numbers|bytes", value_parser = one_of([("numbers", IoStyle::Numbers), ("bytes", IoStyle::Bytes)]))]
    io: Option<IoStyle>,
    #[arg(long, global = true, value_name = "ADDRESS", value_parser = address)]
    pub start: Option<Address>,
    #[arg(long, global = true, value_name = "HEX", value_parser = |text: &str| parse_base(text).ok_or(""))]
    base: Option<usize>,
    #[arg(long = "disk", global = true, value_name = "UNIT=FILE", value_parser = disk)]
    disks: Vec<(u8, PathBuf)>,
    #[arg(long, global = true, value_name = "z01|hack", value_parser = one_of([("z01", Board::Z01), ("hack", Board::Hack)]))]
    board: Option<Board>,
    #[arg(long, global = true)]
    real_division: bool,
}

impl CommonOptions {
    pub fn options(&self) -> Options {
        let mut options = Options {
            kind: self.kind,
            style: self.style,
            comments: self.comments,
            disks: self.disks.clone(),
            ..Options::default()
        };
        options.machine.data_size = self.data_size;
        options.machine.code_size = self.code_size;
        options.machine.board = self.board;
        options.machine.real_division = self.real_division;
        options.machine.calls = self.calls;
        options.machine.io = self.io;
        options.machine.start = self.start.as_ref().map(|start| start.value);
        options.machine.base = self.base;
        options.machine.frame_pointer =
            self.frame_pointer.map_or(FramePointer::Detected, FramePointer::Register);
        options
    }
}
