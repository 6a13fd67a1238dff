//! From source to a loaded machine.

use mvd_compiler::{CMINUS, LPD, TINY};
use mvd_source::Diagnostics;

use crate::best_of_five;

pub fn measure() {
    let shapes = [
        (
            &LPD,
            "programa t; var a, b: inteiro; inicio\n",
            "se a > b entao a := a + b * 2 senao escreva(b);\n",
            "fim.",
        ),
        (&TINY, "", "if a < b then a := a + 2 end;\n", "write a"),
        (&CMINUS, "void main(void) { int a; int b;\n", "if (a == b) a = a + 2;\n", "}"),
    ];
    for (language, start, line, end) in shapes {
        let [short, long] = [10_000, 100_000].map(|lines| {
            let source = format!("{start}{}{end}", line.repeat(lines));
            best_of_five(|| {
                let mut found = Diagnostics::default();
                let compiled = language.compile(&source, &Default::default(), &mut found).unwrap();
                assert!(
                    language
                        .target
                        .load(&compiled.code, &Default::default(), Some(compiled.symbols), &mut found)
                        .is_some()
                );
            })
        });
        let times = long.div_duration_f64(short);
        println!(
            "compile and load {}: 10,000 lines in {short:.0?}, 100,000 in {} ms, {times:.1} times as long",
            language.name,
            long.as_millis()
        );
    }
}
