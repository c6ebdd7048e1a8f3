package exchange

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// att reads the text of foma, HFST and OpenFst. The three differ on the label 0, on the fourth column and on the
// initial state, and a file does not name its tool. So each is settled from all the lines, with a warning if they
// leave it open.
func (r *loader) att(text string) (*Loaded, error) {
	lines, err := r.attLines(text)
	if err != nil {
		return nil, err
	}
	firsts := firstOfEach(lines)
	byHFST := len(lines) > 0 && seq.All(firsts, attLine.hasHFSTWeight)
	if err := r.attWeights(firsts); err != nil {
		return nil, err
	}
	zeroIsEpsilon := r.attZero(firsts, byHFST)
	r.attWarnOfEpsilonNames(lines, firsts)

	builder := automaton.NewBuilder(r.budget, nil)
	states := &attStates{builder: builder, low: make([]automaton.State, len(lines)+1), high: map[int]automaton.State{}}
	builder.Reserve(len(lines))
	builder.SetInitial(states.of(r.attInitial(lines, byHFST)))
	for _, line := range lines {
		from := states.of(line.from)
		present := !math.IsInf(line.weight, 1) // OpenFst gives an absent arc or final state an infinite weight
		if present && line.weight != 0 {
			r.warn(line.number, "the weight %g is ignored", line.weight)
		}
		if line.labels == nil {
			if present {
				builder.SetFinal(from)
			}
			continue
		}
		to, label := states.of(line.to), line.labels[0]
		switch {
		case !present:
		case line.labelled:
			builder.AddLabelled(from, line.label, to)
		case isFlagDiacritic(label):
			return nil, problem(line.number,
				`%s is a flag diacritic, not a letter; run "eliminate flags" in foma first`, quote(label))
		case label == attIdentity, label == attUnknown:
			r.warn(line.number, "%s stands for any letter that the file does not name, and is left out: "+
				"only words over the file's own letters are accepted", label)
		case label == "0" && zeroIsEpsilon:
			builder.AddEdge(from, "", to)
		default:
			line.label, line.labelled = builder.Label(attLetter(label)), true
			builder.AddLabelled(from, line.label, to)
		}
	}
	if strings.TrimSpace(text) == "" {
		r.warn(0, "the file is empty; it is read as the empty language, which foma, HFST and OpenFst write so")
	}
	numbers := states.numbers
	name := func(p automaton.State) string { return strconv.Itoa(numbers[p]) }
	return &Loaded{Format: "att", NFA: builder.Build(automaton.Legend{Name: name})}, nil
}

// attStates gives the builder a state for each number in the file.
type attStates struct {
	builder *automaton.Builder
	numbers []int // by state
	// Both hold a state plus one, so that zero is a number not yet met. Most files have only low numbers.
	low  []automaton.State
	high map[int]automaton.State
}

func (s *attStates) of(number int) automaton.State {
	if number < len(s.low) && s.low[number] != 0 {
		return s.low[number] - 1
	}
	if known := s.high[number]; known != 0 {
		return known - 1
	}
	p := s.builder.AddState()
	s.numbers = append(s.numbers, number)
	if number < len(s.low) {
		s.low[number] = p + 1
	} else {
		s.high[number] = p + 1
	}
	return p
}

// attInitial returns the number of the initial state. OpenFst starts at the first line's, and the others at 0.
func (r *loader) attInitial(lines []attLine, byHFST bool) int {
	if len(lines) == 0 || lines[0].from == 0 {
		return 0
	}
	first := lines[0]
	if byHFST {
		r.warn(first.number, "state 0 is initial, as in HFST; OpenFst would start at state %d, which comes first",
			first.from)
		return 0
	}
	namesZero := func(line attLine) bool { return line.from == 0 || line.labels != nil && line.to == 0 }
	if len(first.labels) == 2 || slices.ContainsFunc(lines, namesZero) {
		r.warn(first.number, "state %d is initial because it comes first, as in OpenFst; foma would start at state 0",
			first.from)
	}
	return first.from
}

// attWeights settles whether a fourth column holds weights or outputs. It takes in the former, and
// checks that the latter repeat the inputs.
func (r *loader) attWeights(lines []attLine) error {
	differs := func(line attLine) bool {
		return len(line.labels) > 1 &&
			(attLetter(line.labels[0]) != attLetter(line.labels[1]) || line.labels[0] == attUnknown)
	}
	first := slices.IndexFunc(lines, differs)
	plain := slices.ContainsFunc(lines, func(line attLine) bool { return len(line.labels) == 1 })
	if first < 0 && !plain {
		return nil
	}

	// Whole numbers in both columns are what OpenFst prints for a transducer without symbols. But it
	// prints the weight 0 on a final state only if it prints a weight on every arc too.
	showsAllWeights := slices.ContainsFunc(lines, func(l attLine) bool { return l.labels == nil && l.spelling == "0" })
	weighted, certain, numeric := true, plain, true
	for _, line := range lines {
		if len(line.labels) > 1 {
			_, isWeight := parseWeight(line.labels[1])
			weighted = weighted && isWeight && line.spelling == ""
			certain = certain || !isNumber(line.labels[1])
			numeric = numeric && isNumber(line.labels[0])
		}
	}
	if !weighted || numeric && !certain && !showsAllWeights {
		if first < 0 {
			return nil
		}
		line := lines[first]
		return problem(line.number, `this is a transducer: it reads %s and writes %s; `+
			`keep one side first, with "upper-side net" in foma, hfst-project or fstproject`,
			quote(line.labels[0]), quote(line.labels[1]))
	}
	if !certain {
		r.warn(lines[first].number,
			"the fourth column is read as weights, though it could be the output of a transducer")
	}
	for i, line := range lines {
		if len(line.labels) == 2 {
			lines[i].weight, _ = parseWeight(line.labels[1])
			lines[i].labels = line.labels[:1]
		}
	}
	return nil
}

// attZero reports whether the label 0 is ε. It is where OpenFst prints the numbers of labels, but the letters of
// any tool can be digits.
func (r *loader) attZero(lines []attLine, byHFST bool) bool {
	var zero *attLine
	digits, likeFoma := true, true
	for i, line := range lines {
		if line.labels == nil {
			continue
		}
		label := line.labels[0]
		if !isNumber(label) {
			return false
		}
		if label == "0" && zero == nil {
			zero = &lines[i]
		}
		digits = digits && len(label) == 1
		likeFoma = likeFoma && len(line.labels) == 2 && (line.spelling == "" || line.hasHFSTWeight())
	}
	switch {
	case zero == nil, byHFST && digits:
		return false
	case byHFST, likeFoma && digits:
		r.warn(zero.number,
			"the label 0 is read as the letter 0, as in foma and HFST; if it is OpenFst's ε, write it <eps>")
		return false
	}
	r.warn(zero.number, "the label 0 is read as ε, as in OpenFst; if it is a letter, add the line %s to say so",
		epsilonLoop(*zero))
	return true
}

// attWarnOfEpsilonNames warns of letters such as eps, unless the file has another name for ε.
func (r *loader) attWarnOfEpsilonNames(lines, firsts []attLine) {
	onEpsilon := func(line attLine) bool { return line.labels != nil && attLetter(line.labels[0]) == "" }
	doubtful := func(line attLine) bool { return line.labels != nil && mayNameEpsilon(word.Letter(line.labels[0])) }
	if slices.ContainsFunc(firsts, onEpsilon) || !slices.ContainsFunc(firsts, doubtful) {
		return
	}
	for _, line := range lines {
		if doubtful(line) {
			r.warn(line.number, "the label %s is read as a letter; if it is the empty word, write it <eps>",
				quote(line.labels[0]))
		}
	}
}

// epsilonLoop quotes a line that changes no language, but shows how a file spells ε. It has the columns of an arc.
func epsilonLoop(arc attLine) string {
	state := strconv.Itoa(arc.from)
	return quote(state + " " + state + strings.Repeat(" <eps>", len(arc.labels)))
}
