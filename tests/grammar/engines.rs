//! The engines that the suite and the exactness tests run.

use adjoin::{ChartOptions, Engine};

pub fn all() -> Vec<ChartOptions> {
    [Engine::Earley, Engine::LeftCorner].map(options).into()
}

pub fn options(engine: Engine) -> ChartOptions {
    let mut options = ChartOptions::default();
    options.engine = engine;
    options
}
