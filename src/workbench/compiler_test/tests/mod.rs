mod bugs;
mod manners;
mod mock;
mod programs;
