// Takes the steps of lifecycle_model.rs. Gives the number of the first that is wrong, or 0.
pub fn replay(steps: &str) -> usize {
    let steps: Vec<usize> = steps.split(',').map(|number| number.parse().unwrap()).collect();
    let (mut schedule, mut chosen) = (Schedule::new(), Vec::new());
    for (number, step) in (1..).zip(steps.chunks(2)) {
        let node = || Node::from_index(step[1]).unwrap();
        let mut is_right = true;
        match step[0] {
            0 => schedule = Schedule::new(),
            1 => chosen.push(node()),
            2 => schedule = Schedule::only(&std::mem::take(&mut chosen)),
            3 => is_right = schedule.next_ready().map_or(0, |it| it.index() + 1) == step[1],
            4 => schedule.done(node()),
            5 => schedule.fail(node()),
            6 => schedule.shutdown(),
            7 => is_right = schedule.is_skipped(node()),
            8 => is_right = !schedule.is_skipped(node()),
            _ => is_right = schedule.is_finished() == (step[1] == 1),
        }
        if !is_right {
            return number;
        }
    }
    0
}
