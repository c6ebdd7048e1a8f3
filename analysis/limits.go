package analysis

import (
	"cmp"
	"math"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/subject"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// Limits bound the work spent on one statement or query. A field that is not positive takes its
// default. Past a limit, the answer is a `too-large` diagnostic; past Search, it is "undecided".
type Limits struct {
	FileSize int // bytes of a document; a loaded file may have eight times as many
	Nesting  int // brackets and operators inside one another; at most [MaxNesting]
	Size     int // letters and operators of an expression, once names and powers are written out
	States   int // states of one automaton
	Steps    int // work, in units of about 10 ns
	Search   int // steps given to a search that need not end
}

// MaxNesting is the highest Nesting that the stack is known to bear.
const MaxNesting = 10_000

// DefaultLimits returns limits far above what people write, which still end any statement within
// seconds and under 2 GB.
func DefaultLimits() Limits {
	return Limits{
		FileSize: 4 << 20,
		Nesting:  syntax.DefaultMaxNesting,
		Size:     10_000_000,
		States:   4_000_000,
		Steps:    400_000_000,
		Search:   5_000_000,
	}
}

func (l Limits) orDefaults() Limits {
	d := DefaultLimits()
	or := func(given, fallback, most int) int { return min(cmp.Or(max(given, 0), fallback), most) }
	const indexable = 1<<31 - 2        // states and letters are numbered in 32 bits
	const unbounded = math.MaxInt / 64 // leaves room for the multiples that are taken of it
	return Limits{
		FileSize: or(l.FileSize, d.FileSize, indexable),
		Nesting:  or(l.Nesting, d.Nesting, MaxNesting),
		Size:     or(l.Size, d.Size, indexable),
		States:   or(l.States, d.States, indexable),
		Steps:    or(l.Steps, d.Steps, unbounded),
		Search:   or(l.Search, d.Search, unbounded),
	}
}

// LimitNames says what messages call each limit, as in "raise the limit with --max-steps". A field
// that is empty stands for the flag of the command.
type LimitNames struct{ FileSize, Nesting, Size, States, Steps, Search string }

// settings returns the options as the compiler takes them.
func (o Options) settings() compile.Settings {
	l, names := o.Limits.orDefaults(), o.LimitNames
	return compile.Settings{
		Catalog: subject.Catalog(),
		Limits: budget.Limits{
			States: l.States, Size: l.Size, Steps: l.Steps, Search: l.Search,
			Names: map[budget.Limit]string{
				budget.FileSize: names.FileSize, budget.Nesting: names.Nesting, budget.Size: names.Size,
				budget.States: names.States, budget.Steps: names.Steps, budget.Search: names.Search,
			},
		},
		Nesting: l.Nesting, FileSize: l.FileSize, Dir: o.Dir,
	}
}

// What an editor computes without being asked must be instant. With [value.GlanceSteps], these
// limits keep it well under 0.1 s.
const (
	glanceStates = 10_000
	glanceSearch = 500_000
)

// glance returns the limits for what an editor computes without being asked.
func (s *Snapshot) glance() budget.Limits {
	l := s.settings.Limits
	l.States, l.Steps, l.Search = min(l.States, glanceStates), min(l.Steps, value.GlanceSteps), min(l.Search,
		glanceSearch)
	return l
}
