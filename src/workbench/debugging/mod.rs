//! What the Debug tab, the figures and the trace know about a run, apart from how they draw it.

pub mod breakpoints;
pub mod chart;
pub mod describe;
pub mod explanation;
pub mod fold;
pub mod generated_comments;
pub mod lesson;
pub mod route;
pub mod trace;
pub mod writers;
