//! Generated C under the real compilers for small chips, and in their simulators.

use fastrand::Rng;

use crate::compilers::CC;
use crate::lifecycle::{self, EVERY_LABEL};
use crate::parts::{self, BOARD, DRIVERS};
use crate::support::Project;
use crate::{generated, lifecycle_model};

const ARM: &str = "arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -ffreestanding";
/// When avr-gcc 5 merges two equal tables in flash, it wrongly calls one of them uninitialized.
const AVR: &str = "avr-gcc -std=gnu99 -mmcu=atmega328p -Waddr-space-convert -Wno-uninitialized";
/// The last option only shortens the search for good registers.
const SDCC: &str = "sdcc -mstm8 --std-c99 --Werror --max-allocs-per-node 10";

/// The memory of QEMU's micro:bit.
const LINKER_SCRIPT: &str = "SECTIONS {\n\
    .text 0 : { KEEP(*(.vectors)) *(.text*) *(.rodata*) }\n\
    .bss 0x20000000 : { *(.bss*) }\n}\n";

/// `chip.c` with all that it includes, and the generated source file if it has one.
fn programs() -> impl Iterator<Item = (Project, &'static str)> {
    let variants = [("", ""), ("-small", ""), ("-o g.c", "g.c"), ("-small -o g.c", "g.c")];
    (0..).zip(variants).map(|(seed, (options, source))| {
        let project = generated(BOARD, &format!("-parts default,calls,lifecycle -reach {options}"));
        let random = &mut Rng::with_seed(seed);
        let graph = lifecycle_model::source(40, 60, seed % 2 == 1, EVERY_LABEL, random);
        lifecycle::add_case(&project, "case", &graph, "-parts lifecycle", 3, random);
        (project.with("drivers.h", DRIVERS).with("chip.c", include_str!("programs/chip.c")), source)
    })
}

#[test]
fn the_program_for_the_chips_passes_on_this_machine() {
    for (project, source) in programs() {
        assert_eq!(project.run_c(CC, &format!("chip.c {source}")), "pass 00\n");
    }
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn it_runs_on_a_cortex_m0_without_a_c_library() {
    for (project, source) in programs() {
        project.write("link.ld", LINKER_SCRIPT);
        for level in ["-Os", "-Og"] {
            project.compile_c(
                ARM,
                &format!("{level} -nostdlib -T link.ld chip.c {source} -lgcc -o chip"),
            );
            let qemu = "qemu-system-arm -M microbit -display none -nodefaults -semihosting";
            assert_eq!(
                project.shell(&format!("timeout 60 {qemu} -kernel chip 2>&1")).success(),
                "pass 00\n"
            );
        }
    }
}

#[test]
#[ignore = "needs gcc-avr, avr-libc and simavr"]
fn it_runs_on_an_atmega_with_its_tables_in_flash() {
    for (project, source) in programs() {
        for options in ["-Os", "-Os -DG_ROM=__flash", "-Og -DG_ROM=__flash"] {
            project
                .compile_c(AVR, &format!("{options} -DCASE_ROM=__flash chip.c {source} -o chip"));
            let printed =
                project.shell("timeout 60 simavr -m atmega328p -f 16000000 chip 2>&1").success();
            assert!(printed.contains("pass 00"), "{options} {source}: {printed}");
        }
    }
}

/// Enough nodes that the compiler would turn a `switch` into a table.
#[test]
#[ignore = "needs gcc-avr"]
fn no_table_takes_ram_on_avr() {
    let node = |n: usize| {
        format!(
            "node n{n}: Bus {{ id = 1{n}, init = shell_init, stop = {} }}\n",
            ["spi_stop", "clock_init"][n % 2]
        )
    };
    let source = BOARD.to_owned() + &(10..40).map(node).collect::<String>();
    for options in ["", "-small", "-no_enum"] {
        let project =
            generated(&source, &format!("-parts default,lifecycle -reach -o g.c {options}"));
        project.write("drivers.h", DRIVERS);
        for level in ["-O0", "-Os", "-O2"] {
            project.compile_c(AVR, &format!("{level} -DG_ROM=__flash -c g.c"));
            let sections = project.shell("avr-size -A g.o").success();
            let in_ram =
                |line: &&str| [".data", ".rodata", ".bss"].iter().any(|it| line.starts_with(it));
            let mut sizes = sections.lines().filter(in_ram).map(|it| it.split_whitespace().nth(1));
            assert!(
                sizes.all(|size| size == Some("0")) && sections.contains(".progmem"),
                "{sections}"
            );
        }
    }
}

#[test]
#[ignore = "needs sdcc"]
fn it_builds_for_an_stm8() {
    for (project, source) in programs() {
        let objects = source.replace(".c", ".rel");
        if !source.is_empty() {
            project.compile(&format!("{SDCC} -c {source}"));
        }
        project.compile(&format!("{SDCC} chip.c {objects}"));
    }
}

#[test]
#[ignore = "needs gcc-arm-none-eabi, gcc-avr and sdcc"]
fn each_part_compiles_alone_for_every_chip() {
    let project = parts::each_part_alone(&[(BOARD, ""), (BOARD, "-small")]);
    let in_flash: String = (0..24).map(|index| format!(" -DP{index}_ROM=__flash")).collect();
    for compiler in [ARM, AVR, &format!("{AVR}{in_flash}")] {
        project.compile_c(compiler, "-Os -c headers.c p*.c");
    }
    project.compile(&format!("for file in headers.c p*.c; do {SDCC} -c $file || exit; done"));
}
