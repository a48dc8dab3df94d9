//! Compilers, with every warning that generated code promises not to raise.

use crate::support::{Project, run};

const WARNINGS: &str = "-pedantic -Wall -Wextra -Wconversion -Werror";

pub const CC: &str = "cc -std=c99";
pub const OTHER_C_COMPILERS: [&str; 4] =
    ["gcc -std=c99 -O2", "clang -std=c99", "g++ -std=c++11 -x c++", "clang++ -std=c++11 -x c++"];

impl Project {
    /// Runs a compiler, which must have nothing to say.
    #[track_caller]
    pub fn compile(&self, command: &str) {
        let outcome = self.shell(command);
        assert!(outcome.status == 0 && outcome.stderr.is_empty(), "{command}\n{}", outcome.stderr);
    }

    #[track_caller]
    pub fn compile_c(&self, compiler: &str, arguments: &str) {
        self.compile(&format!("{compiler} {WARNINGS} {arguments}"));
    }

    /// What the program made of these files prints.
    #[track_caller]
    pub fn run_c(&self, compiler: &str, arguments: &str) -> String {
        self.compile_c(compiler, &format!("{arguments} -o program"));
        self.run_program()
    }

    #[track_caller]
    pub fn run_rust(&self, arguments: &str) -> String {
        self.compile(&format!("rustc -D warnings {arguments} -o program"));
        self.run_program()
    }

    #[track_caller]
    fn run_program(&self) -> String {
        run(&mut self.command(self.path("program")), b"").success()
    }
}
