mod bugs;
mod mock;
mod programs;
mod right_compilers;
