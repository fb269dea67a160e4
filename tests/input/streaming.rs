//! `adjoin parse` in a pipe and on many threads.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::Folder;
use crate::command::{command, parse, tiny_model};
use crate::sentences::yields;

/// Only to turn a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

fn piped(threads: &str) -> Child {
    let mut command = command(&["parse", "--model", tiny_model(), "--threads", threads]);
    let command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped()).spawn().unwrap()
}

fn in_time<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, result) = mpsc::channel();
    thread::spawn(move || sender.send(work()));
    result.recv_timeout(PATIENCE).expect("the command answers")
}

#[test]
fn the_order_is_kept_on_any_number_of_threads() {
    let line = |number| format!("Kim/NNP ate/VBD {number}/CD pies/NNS ./.\n");
    let input = String::from_iter((0..5_000).map(line));
    let alone = parse(&["--threads", "1"], &input).done();
    let wanted = (0..5_000).map(|number| format!("Kim ate {number} pies ."));
    assert!(yields(&alone).into_iter().eq(wanted));
    assert!(parse(&["--threads", "7"], &input).done() == alone);
}

#[test]
fn each_file_has_its_own_form() {
    let folder = Folder::new();
    let (tagged, text) = (
        folder.file("a", "dog/NN"),
        folder.file("b", "Kim left. She"),
    );
    let trees = parse(&[&tagged, &text, "-"], "The dog barked .").done();
    assert_eq!(
        yields(&trees),
        ["dog", "Kim left .", "She", "The dog barked ."]
    );
}

#[test]
fn a_pipe_that_waits_is_answered() {
    for threads in ["1", "3"] {
        for line in [
            "Kim/NNP left/VBD\n",
            "Kim left .\n",
            "Kim left.\n",
            "Kim left\n",
        ] {
            let mut child = piped(threads);
            in_time(move || {
                let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
                for _ in 0..2 {
                    child
                        .stdin
                        .as_ref()
                        .unwrap()
                        .write_all(line.as_bytes())
                        .unwrap();
                    let answer = answers.next().unwrap().unwrap();
                    assert!(yields(&answer)[0].starts_with("Kim left"));
                }
                assert!(child.wait().unwrap().success());
            });
        }
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit_even_while_the_input_stays_open() {
    for threads in ["1", "3"] {
        let mut child = piped(threads);
        drop(child.stdout.take());
        let mut input = child.stdin.take().unwrap();
        // A child that another test is starting can hold the closed end for a moment.
        thread::spawn(move || {
            while input.write_all(b"dog/NN\n").is_ok() {
                thread::sleep(Duration::from_millis(50));
            }
        });
        let output = in_time(move || child.wait_with_output().unwrap());
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
    }
}
