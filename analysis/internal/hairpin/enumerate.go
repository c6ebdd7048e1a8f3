package hairpin

import (
	"cmp"
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Words yields the words of l in shortlex order, each once. It ends if l is finite.
func Words(b *budget.Budget, l Language) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		c := Trim(b, compactAutomaton(b, l))
		lengths := &lengthTable{budget: b, couple: c, into: c.by(target), marked: make([]int, len(c.Final))}
		s := &enumerator{budget: b, couple: c, from: c.by(source), fits: lengths.has}
		for n := 0; lengths.extend(); n++ {
			if !s.enumerate(n, yield) {
				return
			}
		}
	}
}

// Shortest returns the first word of l in shortlex order, and false if l is empty.
func Shortest(b *budget.Budget, l Language) (first word.Word, found bool) {
	c := compactAutomaton(b, l)
	distance, least := distances(b, c), none
	for _, p := range c.Initial {
		if distance[p] != none && (least == none || distance[p] < least) {
			least = distance[p]
		}
	}
	if least == none {
		return nil, false
	}
	// Inside a shortest word, each state reads a shortest word of its own.
	fits := func(p, n int) bool { return n >= 0 && distance[p] == n }
	s := &enumerator{budget: b, couple: c, from: c.by(source), fits: fits}
	s.enumerate(least, func(w word.Word) bool {
		first = w
		return false
	})
	return first, true
}

// distances returns the length of the shortest word accepted from each state, or none.
func distances(b *budget.Budget, c *Couple) []int {
	b.Spend(5 * (len(c.Final) + len(c.Transitions)))
	distance, into := slices.Repeat([]int{none}, len(c.Final)), c.by(target)
	// Dijkstra's algorithm. A transition reads 0, 1 or 2 letters, so three buckets serve as its queue.
	buckets := [3][]int{c.finals()} // the states offered at distances d, d+1 and d+2
	for d := 0; len(buckets[0])+len(buckets[1]) > 0; d++ {
		for i := 0; i < len(buckets[0]); i++ {
			if p := buckets[0][i]; distance[p] == none {
				distance[p] = d
				for _, number := range into.at(p) {
					t := c.Transitions[number]
					buckets[t.length()] = append(buckets[t.length()], t.From)
				}
			}
		}
		buckets = [3][]int{buckets[1], buckets[2], buckets[0][:0]}
	}
	return distance
}

// A lengthTable lists, for each length so far, the states that accept a word of that length.
type lengthTable struct {
	budget *budget.Budget
	couple *Couple
	into   adjacency
	rows   [][]int32
	marked []int // for each state, one more than the last row that holds it
}

func (l *lengthTable) has(p, n int) bool {
	if n < 0 {
		return false
	}
	_, found := slices.BinarySearch(l.rows[n], int32(p))
	return found
}

// extend adds the next length, and reports whether there can be words that long or longer.
func (l *lengthTable) extend() bool {
	l.budget.Spend(20)
	n := len(l.rows)
	var row []int32
	add := func(p int) {
		if l.marked[p] != n+1 {
			l.budget.Spend(10)
			l.marked[p] = n + 1
			row = append(row, int32(p))
		}
	}
	addSources := func(p int32, length int) {
		l.budget.Spend(len(l.into.at(int(p))))
		for _, number := range l.into.at(int(p)) {
			if t := &l.couple.Transitions[number]; t.length() == length {
				add(t.From)
			}
		}
	}
	if n == 0 {
		for _, p := range l.couple.finals() {
			add(p)
		}
	}
	for length := 1; length <= min(n, 2); length++ {
		for _, p := range l.rows[n-length] {
			addSources(p, length)
		}
	}
	// Close the row under the transitions that read nothing.
	for i := 0; i < len(row); i++ {
		addSources(row[i], 0)
	}
	slices.Sort(row)
	l.rows = append(l.rows, row)
	return len(row) > 0 || n > 0 && len(l.rows[n-1]) > 0
}

// An enumerator lists the words of one length from left to right, although the automaton reads inwards.
// A transition (x, y) gives x now, and y only after a whole word of its target. So, as in Earley's
// parser, each target becomes a goal that records what follows it. Only goals that can be met are
// set, so every prefix tried leads to a word.
type enumerator struct {
	budget *budget.Budget
	couple *Couple
	from   adjacency
	fits   func(state, length int) bool // whether the state accepts a word of that length

	goals  map[goalKey]*goal // those that start at the current position
	visits int
}

type goalKey struct{ state, end int }

// A goal is a word of a state, which must reach from where the goal was set to the position end.
type goal struct {
	goalKey
	waiting []continuation
	met     int // the last visit that met it
}

// A continuation is what follows an inner goal: a letter, perhaps ε, after which the outer goal is met.
type continuation struct {
	letter word.Letter
	goal   *goal
}

// An option is a possible next letter. Either it is a left letter, and opens a goal that the
// continuation follows, or it is the right letter of that continuation.
type option struct {
	letter word.Letter
	then   continuation
	opens  bool
	goal   goalKey
}

// enumerate yields the words of length n in order, and reports whether to go on.
func (s *enumerator) enumerate(n int, yield func(word.Word) bool) bool {
	s.budget.CheckSize(n)
	var start []option
	for _, p := range s.couple.Initial {
		s.budget.Spend(3)
		if s.fits(p, n) {
			start = append(start, option{opens: true, goal: goalKey{p, n}})
		}
	}
	if len(start) == 0 {
		return true
	}
	if n == 0 {
		return yield(word.Word{})
	}
	w, untried := make(word.Word, n), [][]option{s.after(start, 0)}
	for len(untried) > 0 {
		i := len(untried) - 1
		options := untried[i]
		if len(options) == 0 {
			untried = untried[:i]
			continue
		}
		same := 1
		for same < len(options) && options[same].letter == options[0].letter {
			same++
		}
		w[i], untried[i] = options[0].letter, options[same:]
		if i+1 < n {
			untried = append(untried, s.after(options[:same], i+1))
			continue
		}
		s.budget.Spend(4 * n)
		if !yield(slices.Clone(w)) {
			return false
		}
	}
	return true
}

// after returns the options at position i, sorted by letter, given those taken to reach it.
func (s *enumerator) after(taken []option, i int) []option {
	s.budget.Spend(20)
	s.goals = map[goalKey]*goal{}
	var opened, met []*goal
	for _, o := range taken {
		if o.opens {
			opened = s.open(opened, o.goal, o.then)
		} else {
			met = append(met, o.then.goal)
		}
	}
	// Earley's prediction: a transition with no left letter opens its target at this same position.
	var options []option
	for next := 0; next < len(opened); next++ {
		g := opened[next]
		if g.end == i && s.couple.Final[g.state] {
			met = append(met, g)
		}
		for _, number := range s.from.at(g.state) {
			s.budget.Spend(3)
			t := &s.couple.Transitions[number]
			if !s.fits(t.To, g.end-i-t.length()) {
				continue
			}
			inner, then := goalKey{t.To, g.end - min(len(t.Right), 1)}, continuation{t.Right, g}
			if t.Left == "" {
				opened = s.open(opened, inner, then)
			} else {
				s.budget.Spend(30)
				options = append(options, option{t.Left, then, true, inner})
			}
		}
	}
	options = s.complete(met, options)
	slices.SortFunc(options, func(o, p option) int { return cmp.Compare(o.letter, p.letter) })
	return options
}

func (s *enumerator) open(opened []*goal, key goalKey, d continuation) []*goal {
	s.budget.Spend(15)
	g := s.goals[key]
	if g == nil {
		s.budget.Spend(20)
		g = &goal{goalKey: key}
		s.goals[key] = g
		opened = append(opened, g)
	}
	if d.goal != nil {
		g.waiting = append(g.waiting, d)
	}
	return opened
}

// complete is Earley's completion: it adds the right letters that follow the goals just met.
func (s *enumerator) complete(met []*goal, options []option) []option {
	s.visits++
	for next := 0; next < len(met); next++ {
		g := met[next]
		if g.met == s.visits {
			continue
		}
		g.met = s.visits
		s.budget.Spend(20 * len(g.waiting))
		for _, d := range g.waiting {
			if d.letter == "" {
				met = append(met, d.goal)
			} else {
				options = append(options, option{letter: d.letter, then: d})
			}
		}
	}
	return options
}
