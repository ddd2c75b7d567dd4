package relax

// pollEvery is the work between two polls: a few tenths of a millisecond.
const pollEvery = 50_000

// Meter counts work in elementary steps. Schedules go by it and not by the
// clock, so that one worker takes the same path every time.
type Meter struct {
	Work int64
	// Stopped tells long loops to return early. What they return is still valid.
	Stopped bool
	// Poll is called at regular amounts of work, and may set Stopped.
	Poll     func()
	nextPoll int64
}

// Lend calls a task with a meter of its own, which starts at 0, so that the task
// schedules by its own work. That work counts on m too, and a stop of m stops it.
func (m *Meter) Lend(task func(*Meter)) {
	lent, counted := &Meter{Stopped: m.Stopped}, int64(0)
	lent.Poll = func() {
		m.Spend(int(lent.Work - counted))
		counted, lent.Stopped = lent.Work, m.Stopped
	}
	task(lent)
	lent.Poll()
}

// Spend adds to the work done.
func (m *Meter) Spend(work int) {
	if m.Work += int64(work); m.Work >= m.nextPoll && m.Poll != nil {
		m.nextPoll = m.Work + pollEvery
		m.Poll()
	}
}
