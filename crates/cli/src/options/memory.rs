//! The memory budget.

use language::Budget;

use super::values;

#[derive(clap::Args, Clone)]
pub(crate) struct MemoryArg {
    /// The most memory that a stage of the work may hold
    #[arg(long, value_name = "SIZE", default_value = "1GiB", value_parser = values::size, hide_short_help = true)]
    max_memory: usize,
}

impl MemoryArg {
    pub(crate) fn budget(&self) -> Budget {
        Budget::default().with_max_memory(self.max_memory)
    }
}
