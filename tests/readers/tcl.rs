//! The Tcl interpreter: what scripts give, where errors are placed, and what stops a script.

use cudd::circuit::tcl::{self, Commands, Place, Value};
use cudd::files::{Allowance, Source};

#[derive(Default)]
struct Recorder {
    calls: Vec<String>,
    warnings: Vec<String>,
    result: String,
}

impl Commands for Recorder {
    fn run(&mut self, place: &Place, words: &[Value]) -> Result<Value, String> {
        match words[0].as_str() {
            "result" => self.result = words[1].as_str().into(),
            "note" => self.calls.push(format!("{place} {}", Value::list(words[1..].to_vec()).as_str())),
            name => return Err(format!("unknown command {name}")),
        }
        Ok(Value::default())
    }

    fn has(&self, name: &str) -> bool {
        name == "note"
    }

    fn warn(&mut self, place: &Place, cause: &str) {
        self.warnings.push(format!("{place}: {cause}"));
    }
}

/// Runs on a small stack, as a caller's thread may have one.
fn run_source(source: &Source, steps: usize) -> Result<Recorder, String> {
    let run = || {
        let mut recorder = Recorder::default();
        tcl::run(source, &Allowance::new(steps), &mut recorder).map(|()| recorder).map_err(|failure| failure.message)
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().unwrap())
}

fn run(script: &str, steps: usize) -> Result<Recorder, String> {
    run_source(&Source::decode("t", script.into()), steps)
}

fn result(script: &str) -> String {
    run(&format!("result [{script}\n]"), 5_000_000).map_or_else(|message| message, |recorder| recorder.result)
}

fn error(script: &str, steps: usize) -> String {
    run(script, steps).err().unwrap_or_else(|| panic!("no error in {script:.80}"))
}

/// Scripts of one line, each with its result.
fn table() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut lines = include_str!("tcl-scripts.txt").lines();
    std::iter::from_fn(move || Some((lines.next()?, lines.next()?.strip_prefix("=> ").unwrap())))
}

#[test]
fn scripts_give_what_tcl_gives() {
    let wrong = table().filter(|(script, expected)| result(script) != *expected);
    let wrong: Vec<_> = wrong.map(|(script, expected)| format!("{script}\n{expected}\n{}", result(script))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn damaged_scripts_do_not_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let words = ["é", "-1", "end", "9223372036854775807", "-9223372036854775808", "{}", "\\", "0", "1e308", "[", "$"];
    for (script, _) in table() {
        for _ in 0..60 {
            let mut parts: Vec<_> = script.split_inclusive([' ', ']', '}']).collect();
            let (position, word) = (random.usize(..parts.len()), words[random.usize(..words.len())]);
            let changed = format!("{word}{}", parts[position].chars().last().unwrap());
            parts[position] = &changed;
            _ = run(&parts.concat(), 20_000);
        }
    }
}

#[test]
fn habits_of_constraint_files_are_allowed() {
    assert_eq!(result("set i 2; join [list d[3] d[*] d[7:0] d[$i] $::i]"), "d[3] d[*] d[7:0] d[2] 2");
    assert_eq!(result("list a \\  \n b {c \\ \n d} {e}f"), "a b {c  d} e f");
    assert_eq!(result("foreach_in_collection x {a b a} {append_to_collection c $x -unique}; set c"), "a b");
    assert_eq!(result("expr 5.5 % 2 + 08"), "9.5");
    let wrapped = "rename note old; proc note x {::old $x $x}; note [info commands old]; exit; note never";
    assert_eq!(run(wrapped, 10_000).unwrap().calls, ["t:1 old old"]);
}

#[test]
fn places_are_those_of_the_innermost_command() {
    let script = "proc p {} {\n note a \\\n [note b]\n if 1 {\n  note \\\n c\n  note d\n }\n}\np\n\
                  switch x {\n y {} \\\n x {\n  note e\n }\n}\neval note f";
    assert_eq!(run(script, 10_000).unwrap().calls, ["t:3 b", "t:2 a {}", "t:5 c", "t:7 d", "t:14 e", "t:17 f"]);
    for (script, expected) in [
        ("proc p {} {\n\n oops\n}\np", "t:3: unknown command oops"),
        ("foreach x {1} {\n note \\\n  [list $y]\n}", "t:3: variable y is not set"),
        ("catch {\noops\n}\nif {1 &&\n [oops]} {}", "t:5: unknown command oops"),
        ("proc p {} {\nreturn -code error no\n}\np", "t:4: no"),
        ("note\nnote {a\n\n", "t:2: the file ends before the closing brace"),
        ("\nbreak", "t:2: invoked \"break\" outside of a loop"),
        ("catch {exit 2}", "t:1: the script exits with code 2"),
    ] {
        assert_eq!(error(script, 10_000), expected);
    }
}

#[test]
fn files_are_sourced_and_read() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    let run = |name| run_source(&Source::read(&folder.path().join(name)).unwrap(), 5_000);
    write("inner.tcl", &("set x [file tail [info script]]\n".repeat(1000) + "return\noops"));
    write("data", "a\nb\n");
    write(
        "outer.tcl",
        "source -echo inner.tcl; set f [open [file dirname [info script]]/data]
         while {[gets $f line] >= 0} {lappend x $line}; lappend x [eof $f]; close $f; result $x",
    );
    assert_eq!(run("outer.tcl").unwrap().result, "inner.tcl a b 1");
    write("inner.tcl", "\noops");
    assert!(run("outer.tcl").err().unwrap().ends_with("inner.tcl:2: unknown command oops"));
    assert!(error("source missing.tcl", 10_000).starts_with("t:1: cannot read missing.tcl"));
    write("self.tcl", "source [info script]");
    assert!(error(&format!("source {{{}/self.tcl}}", folder.path().display()), 5_000_000).contains("nest"));
}

#[test]
fn the_environment_is_a_copy() {
    assert_eq!(result("set ::env(PATH)"), std::env::var("PATH").unwrap());
    assert_eq!(result("set env(TCL_TEST) 1"), "1");
    assert!(std::env::var("TCL_TEST").is_err());
}

#[test]
fn every_script_ends() {
    for script in ["while 1 {}", "while 1 {catch {while 1 {}}}", "for {} 1 {} {try {while 1 {}} finally {exit}}"] {
        assert!(error(script, 10_000).ends_with("is there an endless loop?"), "{script}");
    }
    assert!(error("regsub -all {a*b|a} [string repeat a 10000] x", 100_000).contains("endless loop"));
    assert!(error("set a x; while 1 {set a [list $a]}", 1_000_000).contains("endless loop"));
    assert_eq!(result("set a {x y}; foreach i [lrepeat 100000 0] {set a [list $a]}; string length $a"), "200003");
    assert_eq!(result("proc c {a b} {expr {[incr ::n] % 3 - 1}}; llength [lsort -command c [lrepeat 99 a]]"), "99");
}

#[test]
fn work_on_long_values_is_linear() {
    let script = "for {set i 0} {$i < 20000} {incr i} {lappend l $i; append s x; dict set d $i $i; lset l $i 1}
                  for {set i 0} {$i < [llength $l]} {incr i} {incr n [lindex $l [dict get $d $i]]}; set n";
    assert_eq!(result(script), "20000");
}

#[test]
fn values_and_nesting_are_limited() {
    for script in [
        &*format!("set a x\n{}", "set a $a$a\n".repeat(60)),
        "set a x; while 1 {catch {set a [list $a $a]}}",
        "catch {string repeat abc 1000000000000}",
        "set o x; while 1 {catch {error $o {} $o} m o}",
        "lrepeat 1000000000000 a",
        "format %1000000000000d 1",
        "join [lrepeat 100000 a] [string repeat x 100000]",
        "string map [list a [string repeat x 1000000]] [string repeat a 1000]",
    ] {
        assert!(error(script, 20_000_000).contains("grown too large"), "{script:.80}");
    }
    for script in [
        "proc p {} p; p",
        "set s {eval $s}; eval $s",
        &"[".repeat(100_000),
        &"$a(".repeat(100_000),
        &format!("expr {}", "(".repeat(100_000)),
        &format!("expr {}1", "-".repeat(100_000)),
    ] {
        assert!(error(script, 20_000_000).contains("nest"), "{script:.80}");
    }
}

#[test]
fn nothing_outside_the_process_is_changed() {
    let folder = tempfile::tempdir().unwrap();
    let commands =
        ["exec touch $f", "socket", "load $f", "cd $f", "close [open $f w]", "open \"|touch $f\"", "file mkdir $f"];
    let recorder = run(&format!("set f {{{}/new}}; {}", folder.path().display(), commands.join(";")), 10_000).unwrap();
    assert_eq!(recorder.warnings.len(), commands.len());
    assert_eq!(
        recorder.warnings[0],
        "t:1: exec is ignored: constraints cannot run programs, write files or open sockets"
    );
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

mod peers {
    #[test]
    #[ignore = "needs tclsh"]
    fn tclsh_gives_the_same_results() {
        let file = tempfile::NamedTempFile::new().unwrap();
        for (script, expected) in super::table() {
            std::fs::write(&file, format!("fconfigure stdout -encoding utf-8; puts -nonewline [{script}\n]")).unwrap();
            let output = std::process::Command::new("tclsh").args(["-encoding", "utf-8"]).arg(file.path()).output();
            assert_eq!(String::from_utf8_lossy(&output.unwrap().stdout), expected, "{script}");
        }
    }
}
