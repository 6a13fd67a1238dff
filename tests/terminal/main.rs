//! The command line's contract.

mod class;
mod commands;
mod exercises;
mod faults;
mod foreign;
mod grades;
mod jack;
mod marks;
mod modules;
mod own_compiler;
mod own_compiler_files;
mod own_machine;
mod saved_files;
mod targets;

use std::path::PathBuf;

use tempfile::TempDir;

/// Keeps what `mvd try` stores out of the settings of whoever runs the tests.
const OWN_SETTINGS: [(&str, &str); 3] = {
    let folder = env!("CARGO_TARGET_TMPDIR");
    [("XDG_DATA_HOME", folder), ("APPDATA", folder), ("HOME", folder)]
};

struct Folder(TempDir);

#[derive(Debug)]
struct Done {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs `mvd` there. In `arguments`, `~` stands for a space inside one.
    fn mvd_reading(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Done {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_mvd"));
        command
            .current_dir(self.0.path())
            .args(arguments.split(' ').map(|argument| argument.replace('~', " ")));
        command.envs(OWN_SETTINGS);
        if !arguments.contains("--lang") {
            command.args(["--lang", "en"]);
        }
        let output = command.write_stdin(stdin.as_ref()).output().unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        Done {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    fn mvd(&self, arguments: &str) -> Done {
        self.mvd_reading(arguments, "")
    }
}

impl Done {
    #[track_caller]
    fn prints(&self, stdout: &str) -> &Self {
        assert_eq!((self.status, self.stdout.as_str()), (0, stdout), "{}", self.stderr);
        self
    }

    /// Has this status, and says all these things on one stream or the other.
    #[track_caller]
    fn ends(&self, status: i32, said: &[&str]) -> &Self {
        assert!(
            self.status == status
                && said.iter().all(|text| self.stderr.contains(text) || self.stdout.contains(text)),
            "{}\n{}\n{}",
            self.status,
            self.stdout,
            self.stderr
        );
        self
    }
}
