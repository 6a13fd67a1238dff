mod bugs;
mod lexers;
mod mock;
mod programs;
mod reports;
mod right_compilers;
mod stages;
