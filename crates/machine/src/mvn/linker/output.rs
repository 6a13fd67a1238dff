//! Writes a linked image as absolute object code.

use crate::mvn::analysis::Analysis;
use crate::mvn::image::{Image, WordKind};
use crate::mvn::instruction::{Opcode, decode};
use crate::{CallStyle, IoStyle, Options};

pub(crate) const CALL_STYLES: [(&str, CallStyle); 2] =
    [("stack", CallStyle::Stack), ("memory", CallStyle::Memory)];
pub(crate) const IO_STYLES: [(&str, IoStyle); 2] = [("numbers", IoStyle::Numbers), ("bytes", IoStyle::Bytes)];

/// Writes one word on each line. Loading those words alone might give another entry point or style than the
/// source had. In that case comments, which the course's loaders skip, say what the source meant.
pub(crate) fn write(image: &Image, meant: &Analysis) -> String {
    let mut text: String =
        image.addresses().map(|address| format!("{address:04X} {:04X}\n", image.word(address))).collect();
    let mut bare = Image::new();
    image.addresses().for_each(|address| bare.put(address, image.word(address), WordKind::Number));
    bare.first = image.addresses().next().unwrap_or_default();
    let has = |opcodes: [Opcode; 2]| {
        image.addresses().any(|address| opcodes.contains(&decode(image.word(address)).0))
    };
    let read = |bare: &Image| Analysis::of(bare, &Options::default());

    if read(&bare).entry != meant.entry {
        bare.entry = Some(meant.entry);
        text += &format!("; start /{:03X}\n", meant.entry);
    }
    if read(&bare).calls != meant.calls && has([Opcode::Call, Opcode::Return]) {
        bare.declared.calls = Some(meant.calls);
        text += &format!("; calls {}\n", name_in(CALL_STYLES, meant.calls));
    }
    if read(&bare).io != meant.io && has([Opcode::Get, Opcode::Put]) {
        text += &format!("; io {}\n", name_in(IO_STYLES, meant.io));
    }
    text
}

fn name_in<T: PartialEq>(styles: [(&'static str, T); 2], style: T) -> &'static str {
    styles.into_iter().find(|(_, other)| *other == style).map_or("", |(name, _)| name)
}
