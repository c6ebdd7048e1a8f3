package compile

import "regalia/internal/seq"

// Needed returns the statements that this one needs, directly or through others.
func (u *Unit) Needed() map[*Unit]bool {
	needed := map[*Unit]bool{}
	for todo := []*Unit{u}; len(todo) > 0; {
		for _, need := range seq.Pop(&todo).needs {
			if !needed[need] {
				needed[need] = true
				todo = append(todo, need)
			}
		}
	}
	return needed
}

// Notices returns the problems that computing the statement has found, if it has been computed.
func (u *Unit) Notices() []Problem {
	if outcome := u.outcome.Load(); outcome != nil {
		return outcome.Problems
	}
	return nil
}
