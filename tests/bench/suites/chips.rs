//! Sizes do not depend on the machine or on how graphc was built, so a trial gives the same figures.

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use tempfile::TempDir;

use crate::programs::{find, output_of};
use crate::report::Goal::AtMost;
use crate::report::table;
use crate::verify::ensure;
use crate::{Bench, Result};

/// The graph has three drivers of each.
const DEVICES: &str = "clock gpio dma uart spi i2c adc timer pwm flash eeprom sensor display \
    radio usb can rtc watchdog logger shell";

/// A way to do one job: a macro that chooses it in `start.c`, and graphc's options for it.
struct Program {
    title: &'static str,
    choice: &'static str,
    options: &'static str,
    /// The most that it may take, as a multiple of the hand-written program before it.
    target: Option<f64>,
}

const fn by_hand(choice: &'static str) -> Program {
    Program { title: "By hand", choice, options: "", target: None }
}

const fn program(
    title: &'static str,
    choice: &'static str,
    options: &'static str,
    target: Option<f64>,
) -> Program {
    Program { title, choice, options, target }
}

const CALLS: &[Program] =
    &[by_hand("HAND_CALLS"), program("`-parts calls`", "CALLS", "-parts calls", Some(1.0))];

/// Each job, gcc's level of optimisation for it, and its programs.
const JOBS: [(&str, &str, &[Program]); 4] = [
    ("Direct calls", "-Os", CALLS),
    ("Direct calls at `-Og`", "-Og", CALLS),
    (
        "A loop",
        "-Os",
        &[
            by_hand("HAND_LOOP"),
            program("An array from `-parts calls`", "CALLS_LOOP", "-parts calls", Some(1.25)),
            program(
                "`boot_order`, `-parts order,fields -small`",
                "ORDER_LOOP",
                "-parts order,fields -small",
                Some(1.25),
            ),
            program("`boot_order`, no option", "ORDER_LOOP", "-parts default", None),
        ],
    ),
    (
        "Lookup by name",
        "-Os",
        &[
            by_hand("HAND_LOOKUP"),
            program("`-parts lookup -small`", "LOOKUP", "-parts lookup -small", Some(1.25)),
            program("`-parts lookup`", "LOOKUP", "-parts lookup", None),
        ],
    ),
];

const CHIPS: [&str; 3] = ["Cortex-M0", "ATmega328P", "STM8"];

pub fn run(bench: &Bench) -> Result {
    let scratch = TempDir::with_prefix_in("scratch-", &bench.folder)?;
    let folder = scratch.path();
    let order = write_sources(bench, folder)?;
    let mut rows = Vec::new();
    for (job, level, programs) in JOBS {
        let mut of_hand = [0; 3];
        for program in programs {
            if !program.options.is_empty() {
                graphc(bench, folder, &format!("-prefix boot -o boot.h {}", program.options))?;
            }
            let choice = format!("-D{} -I. start.c", program.choice);
            verify(folder, program.choice, &order)?;
            let arm =
                gcc(folder, "arm-none-eabi", &format!("-mcpu=cortex-m0 -mthumb {level}"), &choice)?;
            let avr = gcc(
                folder,
                "avr",
                &format!("-mmcu=atmega328p -DBOOT_ROM=__flash {level}"),
                &choice,
            )?;
            let flash = [arm.flash, avr.flash, sdcc(folder, &choice)?];
            if program.options.is_empty() {
                of_hand = flash;
            }
            if let Some(most) = program.target {
                for (index, chip) in CHIPS.into_iter().enumerate() {
                    let what =
                        format!("{job}, {}, {chip}: bytes over those by hand", program.title);
                    bench.report.target(
                        what,
                        Some(flash[index] as f64 / of_hand[index] as f64),
                        AtMost(most),
                    );
                }
            }
            if !program.options.is_empty() {
                let what = format!("{job}, {}: bytes of RAM on AVR", program.title);
                bench.report.target(what, Some(avr.ram as f64), AtMost(0.0));
            }
            let [arm, avr_flash, stm8] = flash.map(|bytes| bytes.to_string());
            rows.push([
                job.to_owned(),
                program.title.to_owned(),
                arm,
                avr_flash,
                stm8,
                avr.ram.to_string(),
            ]);
        }
    }
    println!("### Bytes of flash for {} drivers\n", order.lines().count());
    table(["Job", "Code", CHIPS[0], CHIPS[1], CHIPS[2], "RAM on AVR"], rows);
    Ok(())
}

/// Writes the graph, and the lists that the hand-written programs hold. Gives the order.
fn write_sources(bench: &Bench, folder: &Path) -> Result<String> {
    let mut names: Vec<String> = DEVICES
        .split(' ')
        .flat_map(|device| (0..3).map(move |unit| format!("{device}{unit}")))
        .collect();
    let mut graph =
        "-external Main drivers.h\nextern InitFn\nkind Driver { init: InitFn }\n".to_owned();
    graph
        .extend(names.iter().map(|name| format!("node {name}: Driver {{ init = {name}_init }}\n")));
    let mut random = Rng::with_seed(1);
    random.shuffle(&mut names);
    for (index, name) in names.iter().enumerate().skip(1) {
        let [one, other] = [(); 2].map(|()| &names[random.usize(..index)]);
        graph += &format!("{name} needs {one}, {other}\n");
    }
    fs::write(folder.join("boot.graph"), graph)?;
    fs::write(folder.join("start.c"), include_str!("../rivals/startup/start.c"))?;

    let order = graphc(bench, folder, "-emit order")?;
    let write = |file: &str, start: &str, line: &str| {
        let lines: String = order.lines().map(|name| line.replace('@', name) + "\n").collect();
        fs::write(folder.join(file), [start, &lines].concat())
    };
    write("drivers.h", "typedef void (*InitFn)(void);\n", "void @_init(void);")?;
    write("calls.inc", "", "@_init();")?;
    write("functions.inc", "", "@_init,")?;
    write("names.inc", "", "TEXT(\"@\"),")?;
    write("drivers.c", "", "void @_init(void) {}")?;
    write("printing.c", "#include <stdio.h>\n", "void @_init(void) { puts(\"@\"); }")?;
    Ok(order)
}

fn graphc(bench: &Bench, folder: &Path, options: &str) -> Result<String> {
    output_of(
        Command::new(&bench.graphc)
            .args(["build", "boot.graph"])
            .args(options.split(' '))
            .current_dir(folder),
    )
}

fn tool(folder: &Path, name: &str, package: &str, arguments: &str) -> Result<String> {
    output_of(Command::new(find(name, package)?).args(arguments.split(' ')).current_dir(folder))
}

/// On this machine, each program must print the order: by starting the drivers, or by finding them.
fn verify(folder: &Path, choice: &str, order: &str) -> Result {
    tool(
        folder,
        "cc",
        "a C compiler",
        &format!("-DVERIFY -D{choice} -I. start.c printing.c -o verify"),
    )?;
    let printed = output_of(&mut Command::new(folder.join("verify")))?;
    ensure(printed == order, || format!("the program {choice} does not give the order"))
}

struct Size {
    flash: usize,
    ram: usize,
}

/// What the linker keeps for the function `start`, with library functions but without the drivers.
fn gcc(folder: &Path, target: &str, flags: &str, choice: &str) -> Result<Size> {
    let package = format!("gcc-{target}");
    let run = |name: &str, arguments: &str| {
        tool(folder, &format!("{target}-{name}"), &package, arguments)
    };
    let size = |file: &str| -> Result<Size> {
        let report = run("size", file)?;
        let numbers: Vec<usize> = report.split_whitespace().flat_map(str::parse).collect();
        let [text, data, zeroed, ..] = numbers[..] else { return Err(report.into()) };
        Ok(Size { flash: text + data, ram: data + zeroed })
    };
    run("gcc", &format!("{flags} -c drivers.c"))?;
    // The drivers are one section, which `-u` keeps even if the program calls none.
    let linking = "-nostartfiles -Wl,--gc-sections,-e,start,-u,clock0_init drivers.o -o program";
    run(
        "gcc",
        &format!("{flags} -std=gnu99 -ffunction-sections -fdata-sections {choice} {linking}"),
    )?;
    let whole = size("program")?;
    Ok(Size { flash: whole.flash - size("drivers.o")?.flash, ..whole })
}

/// The whole object file, since SDCC's linker drops nothing. Library functions are not counted.
fn sdcc(folder: &Path, choice: &str) -> Result<usize> {
    tool(folder, "sdcc", "sdcc", &format!("-mstm8 --std-c99 --opt-code-size -c {choice}"))?;
    let mut bytes = 0;
    for line in fs::read_to_string(folder.join("start.rel"))?.lines() {
        if let ["A", "CODE" | "CONST" | "INITIALIZER", "size", size, ..] =
            line.split(' ').collect::<Vec<_>>()[..]
        {
            bytes += usize::from_str_radix(size, 16)?;
        }
    }
    Ok(bytes)
}
