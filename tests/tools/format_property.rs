//! Programs laid out at random mean the same, and have the same comments, once formatted.

use fastrand::Rng;

use crate::support::Project;

/// In these, spaces separate tokens, `↵` may be a line end, and `¶` ends a statement or a field.
const DECLARATIONS: &[&str] = &[
    "extern Hook",
    "kind K { ¶ cost : ↵ int = ↵ - 1 ¶ ratio : float = ↵ - 2.5e+3 , ↵ hook : Hook = a::b ¶ }",
    "kind L : K ↵ { on : bool = true }",
    "edge uses",
    "edge feeds ( ↵ K ↵ , K ↵ ) forward strict",
    "node a , ↵ b : ↵ K { cost = 0x10 }",
    "node c : L { ¶ on = false ¶ cost = ↵ - 7 }",
    "set both ( ↵ x , y ↵ ) = ↵ x & ↵ y",
    "order by ( ↵ c ↵ ) , ↵ . cost desc",
];
const STATEMENTS: &[&str] = &[
    "a ↵ -> ↵ b ↵ -> c",
    "a , b -> lib-x.1 , ↵ \"two\u{A0}words\"",
    "é needs ↵ 001 , 名",
    "by uses ↵ ( ↵ a ↵ | b ↵ )",
    "a feeds ↵ c",
    "node as",
    "p -> q ¶ remove q",
    "r uses s ¶ remove r uses ↵ s",
    "set A = all - ↵ a - ( b ↵ - ↵ c ) ^ ! ↵ ! c",
    "set B = . cost < ↵ - 1 - . on | . name ~ \"*--(*\"",
    "set C = deps ( ↵ c , ↵ depth ↵ = 1 , via = needs ↵ ) & both ( K , L )",
    "assert count ( all ) >= ↵ 2 \"message\"",
    "forbid a needs ↵ c",
    "use Init",
    "\n-chk_no_weak\t--\tin\tan\toption\tline\n",
];

#[test]
fn formatting_keeps_comments_and_output_and_is_stable() {
    let project = Project::new();
    let build = |text: &str| {
        let arguments = ["build", "-", "-emit", "json", "-chk_no_declared"];
        let outcome = project.graphc_with(&arguments, text.as_bytes());
        assert_eq!(outcome.status, 0, "{text}\n{}", outcome.stderr);
        outcome.stdout
    };
    let format = |text: &str| project.graphc_with(&["fmt"], text.as_bytes()).success();
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let mut documented = 0;
    for seed in 0..150 {
        let Writer { text, comments, .. } = Writer::program(seed);
        let (formatted, output) = (format(&text), build(&text));
        let context = format!("seed {seed}:\n{text}\n{formatted}");
        assert_eq!(build(&formatted), output, "{context}");
        assert_eq!(format(&formatted), formatted, "{context}");
        assert_eq!(squeezed(&formatted), squeezed(&text), "{context}");
        assert!(comments.iter().all(|comment| formatted.contains(comment)), "{context}");
        assert!(formatted.lines().all(|line| line == line.trim_end()), "{context}");
        documented += usize::from(output.contains("\"doc\":\"note"));
    }
    assert!(documented > 20, "only {documented} programs had documentation to keep");
}

struct Writer {
    random: Rng,
    line_end: &'static str,
    text: String,
    comments: Vec<String>,
}

impl Writer {
    fn program(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let chosen = STATEMENTS.iter().filter(|_| random.bool());
        let mut statements: Vec<&str> = chosen.chain(DECLARATIONS).copied().collect();
        random.shuffle(&mut statements);
        let body = statements.join(" ¶ ");
        let program = if random.bool() { format!("graph G ↵ {{ ↵ {body} }}") } else { body };
        let line_end = if random.bool() { "\n" } else { "\r\n" };
        let mut writer = Self { random, line_end, text: String::new(), comments: Vec::new() };
        program.split(' ').for_each(|token| writer.write(token));
        writer
    }

    fn write(&mut self, token: &str) {
        match token {
            "¶" if self.random.u8(..5) == 0 => self.token(";"),
            "↵" if self.random.u8(..3) > 0 => {}
            "¶" | "↵" => (0..self.random.u8(1..5)).for_each(|_| self.end_line()),
            _ => self.token(&token.replace('\n', self.line_end)),
        }
    }

    fn token(&mut self, token: &str) {
        self.space();
        if self.random.u8(..20) == 0 {
            self.comment(&format!("(*{}   --  #*)", self.line_end));
        }
        let may_merge = |character: char| character.is_alphanumeric() || "-.<".contains(character);
        if self.text.ends_with(may_merge) && token.starts_with(may_merge) {
            self.text.push(' ');
        }
        self.text += token;
    }

    fn end_line(&mut self) {
        if self.random.bool() {
            self.comment(" -- note  (* #");
        }
        self.space();
        self.text += self.line_end;
    }

    fn comment(&mut self, pattern: &str) {
        let comment = pattern.replace('#', &format!("<{}>", self.comments.len()));
        self.text += &comment;
        self.comments.push(comment.trim().to_owned());
    }

    fn space(&mut self) {
        self.text += ["", "", " ", "   ", "\t"][self.random.usize(..5)];
    }
}
