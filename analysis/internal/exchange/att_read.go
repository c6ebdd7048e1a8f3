package exchange

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/word"
)

// An attLine is an arc, "from to label [output] [weight]", or a final state, "from [weight]".
type attLine struct {
	number   int
	from, to int
	labels   []string // the fields after the states; none for a final state
	weight   float64
}

// isATT reports whether the text is well formed up to its first arc. With no arc, it must be what
// foma and OpenFst write for ε, the line "0", or for the empty language, nothing.
func isATT(text string) bool {
	lastFinal, finals := 0, 0
	for text := range strings.Lines(text) {
		fields := attFields(text)
		if len(fields) == 0 {
			continue
		}
		line, ok := parseATTLine(fields)
		if !ok {
			return false
		}
		if line.labels != nil {
			return true
		}
		lastFinal, finals = line.from, finals+1
	}
	return finals <= 1 && lastFinal == 0
}

// attFields splits at tabs where a blank is part of a label, and else at any blanks.
func attFields(line string) []string {
	line = strings.TrimSuffix(line, "\n")
	fields := strings.SplitN(strings.Trim(line, "\t"), "\t", maxATTFields+2)
	if len(fields) < 3 || !isNumber(strings.TrimSpace(fields[0])) || !isNumber(strings.TrimSpace(fields[1])) {
		return strings.Fields(line)
	}
	kept := fields[:0]
	for i, field := range fields {
		switch trimmed := strings.TrimSpace(field); {
		case trimmed != "":
			kept = append(kept, trimmed)
		case field != "" && (i == 2 || i == 3):
			kept = append(kept, string(word.Of(field)[0]))
		}
	}
	if len(kept) == 3 && strings.TrimSpace(kept[2]) != "" {
		return strings.Fields(line)
	}
	return kept
}

// maxATTFields are those of a weighted transducer's arc.
const maxATTFields = 5

func isNumber(text string) bool { return every(text, isDigit) }

func parseATTLine(fields []string) (line attLine, ok bool) {
	if len(fields) > maxATTFields {
		return line, false
	}
	line.from, ok = parseATTState(fields[0])
	if !ok {
		return line, false
	}
	if len(fields) == 2 || len(fields) == maxATTFields {
		line.weight, ok = parseWeight(fields[len(fields)-1])
	}
	if ok && len(fields) > 2 {
		line.to, ok = parseATTState(fields[1])
		line.labels = fields[2:]
	}
	return line, ok
}

func parseATTState(field string) (int, bool) {
	state, err := strconv.Atoi(field)
	return state, err == nil && isNumber(field)
}

func parseWeight(field string) (float64, bool) {
	weight, err := strconv.ParseFloat(field, 64)
	return weight, err == nil && !math.IsNaN(weight)
}

// attLetter returns the letter that a label stands for, and "" for ε.
func attLetter(label string) word.Letter {
	switch label {
	case "@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@":
		return ""
	case "@_SPACE_@":
		return " "
	case "@_TAB_@":
		return "\t"
	}
	return word.Letter(norm.NFC.String(label))
}

// Labels of foma and HFST for the letters that an automaton does not name.
const (
	attIdentity = "@_IDENTITY_SYMBOL_@"
	attUnknown  = "@_UNKNOWN_SYMBOL_@"
)

// isFlagDiacritic reports whether a label such as @U.case.nom@ sets or tests a feature.
func isFlagDiacritic(label string) bool {
	return len(label) > len("@U.@") && label[0] == '@' && strings.Contains("PNRDCUE", label[1:2]) && label[2] == '.' &&
		strings.HasSuffix(label, "@")
}

func (r *loader) att(text string) (*Loaded, error) {
	lines, err := r.attLines(text)
	if err != nil {
		return nil, err
	}
	if err := r.attWeights(lines); err != nil {
		return nil, err
	}
	zeroIsEpsilon := r.attZero(lines)

	builder := automaton.NewBuilder(r.budget, nil)
	states := map[int]automaton.State{}
	var numbers []int
	state := func(number int) automaton.State {
		p, known := states[number]
		if !known {
			p = builder.AddState()
			states[number] = p
			numbers = append(numbers, number)
		}
		return p
	}
	for _, line := range lines {
		from := state(line.from)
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
		switch to, label := state(line.to), line.labels[0]; {
		case !present:
		case isFlagDiacritic(label):
			return nil, problem(line.number,
				`%s is a flag diacritic, not a letter; run "eliminate flags" in foma first`, quote(label))
		case label == attIdentity:
			r.warn(line.number,
				"%s stands for any letter that the file does not name, and is left out: "+
					"only words over the file's own letters are accepted", label)
		case label == "0" && zeroIsEpsilon:
			builder.AddEdge(from, "", to)
		default:
			builder.AddEdge(from, attLetter(label), to)
		}
	}

	if len(lines) == 0 {
		r.warn(0, "the file is empty; it is read as the empty language, which foma and OpenFst write so")
		state(0)
	} else if _, hasZero := states[0]; lines[0].from != 0 && (hasZero || len(lines[0].labels) == 2) {
		r.warn(lines[0].number,
			"state %d is initial because it comes first, as in OpenFst; foma would start at state 0", lines[0].from)
	}
	builder.SetInitial(0)
	name := func(p automaton.State) string { return strconv.Itoa(numbers[p]) }
	return &Loaded{Format: "att", NFA: builder.Build(automaton.Legend{Name: name})}, nil
}

func (r *loader) attLines(text string) ([]attLine, error) {
	var lines []attLine
	number := 0
	for text := range strings.Lines(text) {
		number++
		r.budget.Spend(70 + 3*len(text))
		fields := attFields(text)
		if len(fields) == 0 {
			continue
		}
		if fields[0] == "--" {
			r.warn(number, "the file holds more than one automaton; only the first is read")
			break
		}
		line, ok := parseATTLine(fields)
		if !ok {
			return nil, problem(number,
				`this line of AT&T text is neither an arc, "from to label", nor a final state; states and weights are numbers`)
		}
		line.number = number
		lines = append(lines, line)
	}
	return lines, nil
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

	// Whole numbers in both columns are what OpenFst prints for a transducer without symbols.
	weighted, certain, numeric := true, plain, true
	for _, line := range lines {
		if len(line.labels) > 1 {
			_, isWeight := parseWeight(line.labels[1])
			weighted = weighted && isWeight && len(line.labels) == 2
			certain = certain || !isNumber(line.labels[1])
			numeric = numeric && isNumber(line.labels[0])
		}
	}
	if !weighted || numeric && !certain {
		if first < 0 {
			return nil
		}
		line := lines[first]
		return problem(line.number,
			`this is a transducer: it reads %s and writes %s; `+
				`keep one side first, with "upper-side net" in foma or fstproject`,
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

// attZero reports whether the label 0 is ε. It is in OpenFst's numbered labels, but foma's letters
// can be digits.
func (r *loader) attZero(lines []attLine) bool {
	zero, likeFoma := 0, true
	for _, line := range lines {
		if line.labels == nil {
			continue
		}
		label := line.labels[0]
		if !isNumber(label) {
			return false
		}
		if label == "0" && zero == 0 {
			zero = line.number
		}
		likeFoma = likeFoma && len(label) == 1 && len(line.labels) == 2
	}
	switch {
	case zero == 0:
	case likeFoma:
		r.warn(zero, "the label 0 is read as the letter 0, as in foma; if it is OpenFst's ε, write it <eps>")
	default:
		r.warn(zero, `the label 0 is read as ε, as in OpenFst; if it is a letter, add the line "0 0 <eps>" to say so`)
	}
	return !likeFoma
}
