package exchange

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/word"
)

// An attLine is an arc, "from to label [output] [weight]", or a final state, "from [weight]".
type attLine struct {
	number   int
	from, to int
	*attTail
}

// An attTail is what follows the states. Arcs that spell it alike share it, so it is read only once.
type attTail struct {
	first    int      // the number of the first line that has it
	labels   []string // the input, and any fourth column; none for a final state
	weight   float64
	spelling string // of the weight; empty if there is none

	label    automaton.Label // as the builder has it
	labelled bool
}

// firstOfEach returns the first line with each tail.
func firstOfEach(lines []attLine) (firsts []attLine) {
	for _, line := range lines {
		if line.number == line.first {
			firsts = append(firsts, line)
		}
	}
	return firsts
}

// cutArc splits a line that starts with two states, each followed by the same blank. The tail starts with
// the second blank, and is empty for any other line.
func cutArc(text string) (from, to int, tail string) {
	from, rest := cutState(text)
	if rest == "" {
		return 0, 0, ""
	}
	to, tail = cutState(rest[1:])
	if tail == "" || tail[0] != rest[0] {
		return 0, 0, ""
	}
	return from, to, tail
}

// cutState reads a short number that a blank follows. If there is none, the rest is empty.
func cutState(text string) (state int, rest string) {
	const mostDigits = 9
	i := 0
	for ; i < min(len(text), mostDigits) && isDigit(rune(text[i])); i++ {
		state = 10*state + int(text[i]-'0')
	}
	if i == 0 || i == len(text) || text[i] != '\t' && text[i] != ' ' {
		return 0, ""
	}
	return state, text[i:]
}

const (
	// maxATTFields is the number of columns of a weighted transducer's arc.
	maxATTFields = 5

	// attSeparator is the line that HFST puts between two automata.
	attSeparator = "--"
)

// isATT reports whether the text is well formed up to its first arc. With no arc it could be any list of
// numbers, so it must be empty, have state 0 alone, or spell a weight as only the tools do.
func isATT(text string) bool {
	finals, plain, byTool := 0, true, false
	for text := range strings.Lines(text) {
		fields := attFields(text)
		if len(fields) == 0 {
			continue
		}
		if fields[0] == attSeparator {
			finals = 0
			continue
		}
		line, ok := parseATTLine(fields)
		if !ok {
			return false
		}
		if line.labels != nil {
			return true
		}
		finals++
		plain = plain && finals == 1 && line.from == 0
		byTool = byTool || line.hasHFSTWeight() || line.spelling == "Infinity"
	}
	return plain || byTool
}

// attFields splits a line at its tabs, so that a label can be empty or hold blanks. A line whose states are
// not followed by tabs is split at any blanks. Empty columns at the end are dropped.
func attFields(line string) []string {
	line = strings.TrimSuffix(line, "\n")
	fields := strings.SplitN(strings.Trim(line, "\t"), "\t", 2*maxATTFields)
	if len(fields) < 3 || !isNumber(strings.TrimSpace(fields[0])) || !isNumber(strings.TrimSpace(fields[1])) {
		return strings.Fields(line)
	}
	for i, field := range fields {
		fields[i] = strings.TrimSpace(field)
		if fields[i] == "" && field != "" && (i == 2 || i == 3) {
			fields[i] = string(word.Of(field)[0]) // the label is a blank
		}
	}
	for fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	if len(fields) == 3 && holdsColumns(fields[2]) {
		return strings.Fields(line)
	}
	return fields
}

// holdsColumns reports whether the blanks in a last column separate a label from its repeat or its weight.
func holdsColumns(field string) bool {
	parts := strings.Fields(field)
	if len(parts) < 2 {
		return false
	}
	_, endsInWeight := parseWeight(parts[len(parts)-1])
	return endsInWeight || attLetter(parts[0]) == attLetter(parts[1])
}

// parseATTLine reads an empty label as ε, and skips any other empty column.
func parseATTLine(fields []string) (line attLine, ok bool) {
	line.attTail = &attTail{}
	if hasEmptyLabel(fields) {
		fields = slices.Clone(fields)
		for i, field := range fields {
			if field == "" {
				fields[i] = attEpsilon
			}
		}
	} else if slices.Contains(fields, "") {
		fields = slices.DeleteFunc(slices.Clone(fields), func(field string) bool { return field == "" })
	}
	if len(fields) > maxATTFields {
		return line, false
	}
	line.from, ok = parseATTState(fields[0])
	if ok && (len(fields) == 2 || len(fields) == maxATTFields) {
		line.spelling = fields[len(fields)-1]
		line.weight, ok = parseWeight(line.spelling)
	}
	if ok && len(fields) > 2 {
		line.to, ok = parseATTState(fields[1])
		line.labels = fields[2:min(len(fields), 4)]
	}
	return line, ok
}

// hasEmptyLabel reports whether an arc reads as one on ε if its empty columns are labels. If it does not, the
// extra tabs were probably typed to align the columns.
func hasEmptyLabel(fields []string) bool {
	if len(fields) < 3 || len(fields) > maxATTFields || !slices.Contains(fields, "") || attLetter(fields[2]) != "" {
		return false
	}
	if len(fields) == 3 {
		return true
	}
	_, endsInWeight := parseWeight(fields[len(fields)-1])
	writesEpsilon := attLetter(fields[3]) == ""
	if len(fields) == 4 {
		return writesEpsilon || endsInWeight
	}
	return writesEpsilon && endsInWeight
}

func parseATTState(field string) (int, bool) {
	state, err := strconv.Atoi(field)
	return state, err == nil && isNumber(field)
}

func parseWeight(field string) (float64, bool) {
	weight, err := strconv.ParseFloat(field, 64)
	return weight, err == nil && !math.IsNaN(weight)
}

// hasHFSTWeight reports whether the weight has six decimals. HFST gives every line such a weight. OpenFst
// writes no trailing zeros, and foma no weights.
func (line attLine) hasHFSTWeight() bool {
	_, decimals, _ := strings.Cut(line.spelling, ".")
	return len(decimals) == 6 && isNumber(decimals)
}

// attLines returns the lines of the first automaton.
func (r *loader) attLines(text string) ([]attLine, error) {
	const lineSteps = 10 // for its memory
	most := strings.Count(text, "\n") + 1
	r.budget.Spend(lineSteps * most)
	lines, tails := make([]attLine, 0, most), map[string]*attTail{}
	columns := sync.OnceValues(func() (int, bool) { return attColumns(text) })
	number := 0
	for text := range strings.Lines(text) {
		number++
		from, to, tail := cutArc(text)
		if known := tails[tail]; known != nil {
			lines = append(lines, attLine{number, from, to, known})
			continue
		}
		r.budget.Spend(70 + 3*len(text))
		fields := attFields(text)
		if len(fields) == 0 {
			continue
		}
		if fields[0] == attSeparator {
			r.warn(number, "the file holds more than one automaton; only the first is read")
			break
		}
		// Two numbers and then only tabs are an arc with empty labels, or a final state with a weight.
		endsInTabs := len(fields) == 2 && isNumber(fields[1]) && strings.HasSuffix(strings.TrimSuffix(text, "\n"), "\t")
		arcTabs, padded, doubtful := 0, true, true
		if endsInTabs {
			arcTabs, padded = columns()
		}
		if !padded && strings.Count(text, "\t") == arcTabs {
			r.warn(number, "the empty label is read as ε; OpenFst and foma would read a final state, so write it %s",
				attEpsilon)
			fields = append(fields, slices.Repeat([]string{""}, min(arcTabs-1, 2))...)
		} else if slices.Contains(fields, "") && !hasEmptyLabel(fields) {
			r.warn(number, "the empty column is skipped, as in OpenFst; if it stands for ε, this is a transducer")
		} else if len(fields) == 3 && len(strings.Fields(fields[2])) > 1 {
			r.warn(number, "%s is read as one label; if it is an input and an output, this is a transducer",
				quote(fields[2]))
		} else {
			doubtful = false
		}
		line, ok := parseATTLine(fields)
		if !ok {
			return nil, problem(number, `this line of AT&T text is neither an arc, "from to label", `+
				"nor a final state; states and weights are numbers")
		}
		line.number, line.first = number, number
		if tail != "" && line.labels != nil && !doubtful { // each doubtful line is counted in its warning
			tails[tail] = line.attTail
		}
		lines = append(lines, line)
	}
	return lines, nil
}

// attColumns returns the most tabs that a line has, and whether all have as many, as when a spreadsheet has
// padded the final states.
func attColumns(text string) (most int, padded bool) {
	fewest := math.MaxInt
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			tabs := strings.Count(line, "\t")
			fewest, most = min(fewest, tabs), max(most, tabs)
		}
	}
	return most, fewest == most
}
