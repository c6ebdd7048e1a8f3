package search

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

// lazyRuns are runs of a DFA over one text, from many starts. Each goes only as far as it is asked to,
// and the ends that are asked for never fall.
//
// Two runs that are in the same state at the same place have the same future. So each run leaves its
// state at every checkpoint, and a later run that finds its own state there joins that run. The text is
// then read about once for each distinct state, and not once for each start.
type lazyRuns struct {
	budget  *budget.Budget
	table   *automaton.SubsetTable
	longest int // the most letters that an accepting run reads

	text   Text
	runs   []run
	passed map[checkpoint]runID
}

// A runID is an index into the runs.
type runID int32

const noRun runID = -1

type run struct {
	state  automaton.State
	at     int32
	joined runID // the run that goes on in its place, or noRun
}

type checkpoint struct {
	at    int32
	state automaton.State
}

// checkpointEvery so many letters makes the look-up cheap beside the letters between two of them.
const checkpointEvery = 128

func (r *lazyRuns) reset(text Text) {
	r.text, r.runs, r.passed = text, r.runs[:0], nil
}

// stateAt returns the state after text[start:end]. The caller keeps an id for each start, which is noRun
// at first. Renumbered says that the states from earlier calls are void.
func (r *lazyRuns) stateAt(id *runID, start, end int) (state automaton.State, renumbered bool) {
	if *id == noRun {
		r.budget.Spend(3)
		*id = runID(len(r.runs))
		r.runs = append(r.runs, run{state: r.table.Start(), at: int32(start), joined: noRun})
	}
	for {
		*id = r.leader(*id)
		current := &r.runs[*id]
		if int(current.at) == end || current.state == automaton.DeadState {
			return current.state, renumbered
		}
		r.advance(current, min(end, (int(current.at)/checkpointEvery+1)*checkpointEvery))
		if r.table.Crowded() {
			r.forget(end)
			renumbered = true
		}
		if current.at%checkpointEvery == 0 && current.state != automaton.DeadState {
			r.checkIn(*id)
		}
	}
}

// leader returns the run that goes on for a given one, and halves the path to it.
func (r *lazyRuns) leader(id runID) runID {
	for r.runs[id].joined != noRun {
		next := r.runs[id].joined
		if beyond := r.runs[next].joined; beyond != noRun {
			r.runs[id].joined = beyond
		}
		id = next
	}
	return id
}

func (r *lazyRuns) advance(current *run, end int) {
	state, at := current.state, int(current.at)
	for ; at < end && state != automaton.DeadState; at++ {
		state = r.table.Next(state, r.text[at])
	}
	r.budget.Spend(1 + (at-int(current.at))/4)
	current.state, current.at = state, int32(at)
}

// checkIn joins a run at a checkpoint to one that was there in the same state, or else records it.
func (r *lazyRuns) checkIn(id runID) {
	r.budget.Spend(8)
	here := checkpoint{r.runs[id].at, r.runs[id].state}
	if other, ok := r.passed[here]; ok {
		r.runs[id].joined = other
		return
	}
	if r.passed == nil {
		r.passed = map[checkpoint]runID{}
	}
	r.passed[here] = id
}

// forget empties the table of all but the states of the runs that may yet accept.
func (r *lazyRuns) forget(end int) {
	r.budget.Spend(len(r.runs))
	states := make([]automaton.State, len(r.runs))
	for i, run := range r.runs {
		states[i] = automaton.DeadState
		if run.joined == noRun && end-int(run.at) <= r.longest {
			states[i] = run.state
		}
	}
	r.table.Forget(states)
	for i, state := range states {
		r.runs[i].state = state
	}
	r.passed = nil
}
