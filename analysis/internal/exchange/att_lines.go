package exchange

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/word"
)

// An attLine is an arc, "from to label [output] [weight]", or a final state, "from [weight]".
type attLine struct {
	number   int
	from, to int
	labels   []string // the input, and any fourth column; none for a final state
	weight   float64
	spelling string // of the weight; empty if there is none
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
	var lines []attLine
	arcTabs, padded := attColumns(text)
	number := 0
	for text := range strings.Lines(text) {
		number++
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
		if endsInTabs && !padded && strings.Count(text, "\t") == arcTabs {
			r.warn(number, "the empty label is read as ε; OpenFst and foma would read a final state, so write it %s",
				attEpsilon)
			fields = append(fields, slices.Repeat([]string{""}, min(arcTabs-1, 2))...)
		} else if slices.Contains(fields, "") && !hasEmptyLabel(fields) {
			r.warn(number, "the empty column is skipped, as in OpenFst; if it stands for ε, this is a transducer")
		} else if len(fields) == 3 && len(strings.Fields(fields[2])) > 1 {
			r.warn(number, "%s is read as one label; if it is an input and an output, this is a transducer",
				quote(fields[2]))
		}
		line, ok := parseATTLine(fields)
		if !ok {
			return nil, problem(number, `this line of AT&T text is neither an arc, "from to label", `+
				"nor a final state; states and weights are numbers")
		}
		line.number = number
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
