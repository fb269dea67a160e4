//! No command writes to a file that it reads, and a folder's odd entries stop nothing.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::command::tiny_model;
use crate::common::{BINARY, Folder, Outcome};

const TREES: &str = include_str!("tiny.mrg");

/// Runs a line of `sh` in a folder. A command that fed on its output would meet the `ulimit`.
fn shell(folder: &Folder, line: &str) -> Outcome {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("ulimit -f 4000; \"$0\" {line}"), BINARY]);
    shell.current_dir(&folder.0);
    Outcome::of(shell, "")
}

#[test]
fn an_input_is_never_written_to_by_any_path_or_flag() {
    let folder = Folder::new();
    let model = fs::read(tiny_model()).unwrap();
    let inputs = [
        ("d/in.txt", &b"Kim left.\n"[..]),
        ("tb/a.mrg", TREES.as_bytes()),
        ("plain/a.dat", TREES.as_bytes()),
        ("m.bin", &model),
    ];
    for (name, contents) in inputs {
        folder.file(name, contents);
    }
    symlink("d/in.txt", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("tb/a.mrg"), folder.path("hard")).unwrap();
    for line in [
        "parse d/in.txt --histogram d/in.txt",
        "parse d --histogram soft",
        "parse --histogram soft < d/in.txt",
        "parse d -m m.bin --histogram ./m.bin",
        "train tb -o tb/a.mrg",
        "train plain --skip-bad -o plain/a.dat",
        "train tb -o hard",
        "train plain --dev tb -o hard",
        "train -o tb/a.mrg < tb/a.mrg",
        "complexity d/in.txt >> soft",
        "grep -o csv -e NP d/in.txt >> soft",
        "tokenise < d/in.txt >> d/in.txt",
        "treebank tb/a.mrg >> hard",
        "evalb hard plain/a.dat >> tb/a.mrg",
    ] {
        println!("{line}");
        shell(&folder, line).said(2, &["input"]);
        for (name, contents) in inputs {
            assert!(fs::read(folder.path(name)).unwrap() == contents, "{name}");
        }
    }
    // A model among the trees is no input, and a pattern is no file.
    folder.file("tb/m.bin", &model);
    shell(&folder, "train tb -o tb/m.bin").done();
    shell(&folder, "grep NP tb > NP").done();
}

#[test]
fn the_output_is_not_read_from_a_folder() {
    let folder = Folder::new();
    folder.file("tb/a.mrg", TREES);
    folder.file("d/a.txt", "Kim left.\n");
    for (line, output) in [("treebank tb", "tb/all.mrg"), ("tokenise d", "d/out.txt")] {
        let wanted = shell(&folder, line).done();
        shell(&folder, &format!("{line} > {output}")).said(0, &[output, "passed over"]);
        assert_eq!(fs::read_to_string(folder.path(output)).unwrap(), wanted);
    }
}

#[test]
fn only_backups_are_hidden_and_a_dangling_link_stops_nothing() {
    let folder = Folder::new();
    for name in ["#1 essay.txt", "#tag/a.txt", "#a.txt#", "~$a.txt", "z.txt"] {
        folder.file(&format!("d/{name}"), "Go.\n");
    }
    assert_eq!(shell(&folder, "tokenise d").done(), "Go .\n".repeat(3));
    // Emacs locks a file with such a link.
    symlink("nowhere", folder.path("d/.#z.txt")).unwrap();
    shell(&folder, "tokenise d").done();
    symlink("nowhere", folder.path("d/gone.txt")).unwrap();
    let lines = shell(&folder, "tokenise d").said(1, &["d/gone.txt: "]);
    assert_eq!(lines, "Go .\n".repeat(3));
    folder.file("d/a.mrg", TREES);
    assert!(
        !shell(&folder, "treebank d")
            .said(0, &["d/gone.txt: "])
            .is_empty()
    );
}
