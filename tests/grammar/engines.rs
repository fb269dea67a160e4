//! The engines that the suite and the exactness tests run.

use adjoin::{ChartOptions, Engine, Strategy};

pub fn all() -> Vec<ChartOptions> {
    let others = [
        Engine::Earley,
        Engine::LeftCorner,
        Engine::PlainLeftCorner,
        Engine::Lr,
    ]
    .map(options);
    others.into_iter().chain(Strategy::all().map(lia)).collect()
}

pub fn lia(strategy: Strategy) -> ChartOptions {
    let mut options = options(Engine::Lia);
    options.strategy = strategy;
    options
}

pub fn options(engine: Engine) -> ChartOptions {
    let mut options = ChartOptions::default();
    options.engine = engine;
    options
}
